/* How the size of a series' surprises changes over time, as when more stations or more samples calm a mean.
 */
#pragma once

#include "pipeline/base/arena.h"

/* A smooth positive curve through the absolute `innovations` (NaN in gaps), with geometric mean about 1. */
double *volatility_fit(Arena *arena, const double *innovations, size_t length);
