/* Regression on rows that each stand for a count of fish. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "pipeline/numerics/least_squares.h"
#include "pipeline/table/fit_tables.h"

typedef struct CountedLine {
    Estimate intercept, slope;
    double n, rss, sigma, r2;
    double sxx; /* the sum of squares of x about its mean */
} CountedLine;

/* The same as with every row repeated. False for fewer than three fish, or a constant x. */
MUST_USE bool counted_line(Arena *arena, size_t rows, const double *x, const double *y, const double *counts,
                           CountedLine *line);

/* The F test of a model with `df1` more coefficients, which leave `df2` degrees of freedom. */
TestResult nested_test(double simple_rss, double full_rss, double df1, double df2);

/* The t test of an estimate against a value. */
TestResult value_test(Estimate estimate, double against, double df);

TestResult chi_square_test(double statistic, double df);

const double *logarithms(Arena *arena, const double *values, size_t count);
