/* A straight line through time. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"

typedef struct Trend {
    size_t n;
    size_t first, last; /* the steps of the first and last value */
    double slope, se, r2, p;
    double start, end; /* the line's height at those steps */
    double p_adjusted; /* NaN for fewer than TREND_FEWEST_JUDGED values */
} Trend;

enum {
    TREND_FEWEST = 3,
    TREND_FEWEST_JUDGED = 8
};

/* Least squares on regular steps with NaN for gaps; `when` gives the steps in the slope's unit of time.
 * False for fewer than TREND_FEWEST values. A constant series has slope 0 and no p.
 *
 * p_adjusted takes the residuals for a first-order autoregression. A short series leaves its coefficient
 * open, and trusting one estimate of it finds far too many trends, so the slope's tail probability is
 * averaged over the coefficient's posterior. It is never less than p. */
MUST_USE bool trend_fit(Arena *arena, const double *when, const double *values, size_t length, Trend *trend);
