/* Summaries of values with gaps. NaN marks a gap and is skipped; a summary that does not exist is NaN. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

size_t statistics_count(const double *values, size_t length);
double statistics_mean(const double *values, size_t length);
double statistics_sd(const double *values, size_t length); /* divides by n - 1 */

typedef struct Extent {
    double least, most;
} Extent;

Extent statistics_extent(const double *values, size_t length);

/* Whether the values differ by no more than rounding, in any unit. True for fewer than two. */
bool statistics_constant(const double *values, size_t length);

/* Linear interpolation at position (n - 1) p of the sorted values. */
double statistics_quantile(const double *values, size_t length, double p);

/* The same for several rising `p`, at little more than the cost of one. */
void statistics_quantiles(const double *values, size_t length, const double *p, size_t count,
                          double *quantiles);

typedef struct Correlation {
    size_t n; /* complete pairs */
    double r; /* Pearson's; NaN if either side is constant */
} Correlation;

Correlation statistics_correlation(const double *x, const double *y, size_t length);

/* Two-sided p values: of Student's t, and of a correlation among `n` pairs (n need not be whole). */
double statistics_t_test(double t, double df);
double statistics_correlation_test(double r, double n);

/* Benjamini-Hochberg q values. A missing p counts as no test and gets a missing q. */
void statistics_q_values(const double *p, size_t length, double *q);
