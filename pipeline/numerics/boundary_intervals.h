/* Errors and intervals for estimates that may lie at or near a bound. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "pipeline/numerics/optimise.h"

#define BOUNDARY_STEP 1e-4

/* optimise_covariance, at that step, with some parameters taken as known: their rows and columns are 0. */
MUST_USE bool boundary_covariance(const Objective *objective, const double *x, const bool *held,
                                  double *covariance);

/* Whether the parameter has reached either of its bounds. */
bool boundary_reached(const Objective *objective, const double *x, size_t i);

/* Intervals on the logit or the log scale. Close to 1 (a share) or 0 (a rate), where those scales stretch
 * without end, they are plain ones that are cut at the bound. */
Estimate boundary_share(double value, double se);
Estimate boundary_rate(double value, double se);
