#pragma once

#include "pipeline/present/view.h"

extern const View ageing_view, growth_view, weight_view, maturity_view, elefan_view, life_history_view,
    selectivity_view;
