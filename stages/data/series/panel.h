/* Observations laid out on regular steps, area by area. */
#pragma once

#include "stages/data/series/observations.h"

typedef struct Panel {
    long first;
    size_t length;
    double *values; /* row by row, one for each variable; NaN is a gap */
} Panel;

/* Makes a panel for each area. Fails if two observations of one cell differ. */
MUST_USE bool panels_fill(Job *job, const Observations *observations, Panel **panels);
