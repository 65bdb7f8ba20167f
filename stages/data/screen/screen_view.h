#pragma once

#include "pipeline/present/view.h"

extern const View screen_view;
