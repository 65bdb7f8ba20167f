/* One series from several that differ in scale and in their years: the fit of ln(index) on year and fleet. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdbool.h>

typedef struct YearEffect {
    double *effect; /* by year, with a mean of 1; NaN where no joined fleet has a value */
    double *scale;  /* by fleet: its unit in terms of `effect`; NaN for a fleet that is not joined */
    size_t zeros;   /* values of 0, each taken as half its fleet's least value above 0 */
} YearEffect;

/* `series` is [fleet][year], with NaN for a gap. Only fleets that are tied by shared years can be put on one
 * scale. Of several such sets, the one that runs latest is joined, unless it has under five years and another
 * has more. */
YearEffect year_effect_fit(Arena *arena, const double *const *series, size_t fleets, size_t years);
