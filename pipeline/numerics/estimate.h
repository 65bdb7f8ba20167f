/* A value with its standard error and its 95% interval. What is not known is NaN. */
#pragma once

#include <stddef.h>

typedef struct Estimate {
    double value, se, low, high;
} Estimate;

/* A value alone. estimate_point(NAN) is no estimate at all. */
Estimate estimate_point(double value);

/* The interval from Student's t; INFINITY degrees of freedom give the normal one. */
Estimate estimate_from_se(double value, double se, double df);

/* A normal interval on the log or the logit scale, which keeps it above 0 or within 0..1. `se` is that of the
 * value itself. */
Estimate estimate_positive(double value, double se);
Estimate estimate_share(double value, double se);

/* The share of `n` cases, with Wilson's interval. */
Estimate estimate_counted_share(double part, double n);

/* The standard deviation and the 2.5% and 97.5% points of draws, of which NaN are skipped. */
Estimate estimate_from_draws(double value, const double *draws, size_t count);

/* The same around their median. */
Estimate estimate_of_draws(const double *draws, size_t count);

typedef struct Normal {
    double mean, sd;
} Normal;
