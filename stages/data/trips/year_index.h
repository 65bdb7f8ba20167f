/* The mean fitted catch rate over all trips with each year put in, scaled, and its error by the delta method.
 */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "stages/data/trips/glm.h"

/* By year; `se` is that of the logarithm. `presence` is NULL for a model of one part. A year of which
 * `amount` has no trip gets 0, without an error. One that is `skipped` gets NaN, and its trips count for
 * nothing. */
Estimate *year_index(Arena *arena, const Glm *amount, const Glm *presence, const bool *skipped);
