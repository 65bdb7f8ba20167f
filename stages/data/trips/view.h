/* How the report shows the standardised catch rates. */
#pragma once

#include "pipeline/present/view.h"

extern const View standardise_view;
