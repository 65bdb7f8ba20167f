#pragma once

#include "pipeline/present/view.h"

typedef enum CoverageState {
    COVERAGE_WHOLE,
    COVERAGE_PARTIAL,
    COVERAGE_ASSUMED,
    COVERAGE_STATES
} CoverageState;

extern const char *const coverage_states[COVERAGE_STATES];
extern const View coverage_view;
