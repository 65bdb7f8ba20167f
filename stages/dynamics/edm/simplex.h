/* Simplex projection: a series forecast from what followed its most similar states. */
#pragma once

#include "stages/dynamics/edm/holdout.h"
#include "stages/dynamics/edm/skill.h"

/* Forecasts `horizon` steps ahead from each usable row, without that row. If `predicted` is not NULL, it gets
 * the forecast made from each row, or NaN. With fewer than least_library rows, `n` counts them and there is
 * no skill. */
Skill simplex_forecast(const double *values, size_t length, Embedding embedding, long horizon,
                       double *predicted);

/* The same out of sample. `predicted` is required, and `n` counts the forecasts that have an outcome. */
Skill simplex_forecast_apart(const double *values, size_t length, Embedding embedding, size_t horizon,
                             Holdout holdout, double *predicted);

/* Sets predicted[row] for the rows that are asked about, and leaves the others. There must be least_library
 * rows to learn from. */
void simplex_project(const Roles *roles, size_t exclusion, const double *target, double *predicted);

/* The dimension from `least.dimension` to `most` whose one-step forecasts have the highest rho; 0 if none has
 * one. */
size_t simplex_best_dimension(const double *values, size_t length, Embedding least, size_t most);
