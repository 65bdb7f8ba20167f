/* How the report compares the abundance series. */
#pragma once

#include "pipeline/present/view.h"

extern const View indices_view;
