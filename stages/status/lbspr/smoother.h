/* The LBSPR package's smoother: a random walk whose steps have a tenth of the variance of the observations.
 */
#pragma once

#include <stddef.h>

/* One value for each year; a NaN is a year without an observation. `errors` holds the observations' standard
 * errors, and `smoothed_errors` gets what they alone leave in the result. */
void smoother_run(const double *values, const double *errors, size_t years, double *smoothed,
                  double *smoothed_errors);
