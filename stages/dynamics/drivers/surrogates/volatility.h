/* How the size of a series' surprises changes over time, as when more stations or more samples calm a mean.
 */
#pragma once

#include "pipeline/base/arena.h"

/* A smooth positive curve through the absolute `innovations` (NaN in gaps), with geometric mean about 1. */
double *volatility_fit(Arena *arena, const double *innovations, size_t length);

/* The size of the deviations in each step's season, relative to that in all: a closed season has next to
 * none. It is 1 throughout unless `period` is a whole number of steps that the series covers three times, and
 * the seasons clearly differ. */
double *volatility_by_season(Arena *arena, const double *deviations, const double *present, size_t length,
                             double period);
