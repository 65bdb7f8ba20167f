#pragma once

#include "pipeline/present/view.h"

extern const View trends_view, correlogram_view, regression_view, simplex_view, smap_view, multiview_view,
    ccm_view, forecast_view;
