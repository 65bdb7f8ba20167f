/* Simplex projection: a series forecast from what followed its most similar states. */
#pragma once

#include "stages/dynamics/edm/skill.h"
#include "stages/dynamics/edm/state_space.h"

/* Forecasts `horizon` steps ahead from each usable row, without that row. If `predicted` is not NULL, it gets
 * the forecast made from each row, or NaN. With fewer than least_library rows, `n` counts them and there is
 * no skill. */
Skill simplex_forecast(const double *values, size_t length, Embedding embedding, long horizon,
                       double *predicted);

/* The dimension from `least.dimension` to `most` whose forecasts have the highest rho; 0 if none has one. */
size_t simplex_best_dimension(const double *values, size_t length, Embedding least, size_t most,
                              long horizon);
