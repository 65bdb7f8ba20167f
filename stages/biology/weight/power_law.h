/* y = a x^b, for weight against length and eggs against weight. */
#pragma once

#include "stages/common/counted_line.h"

typedef struct PowerLaw {
    Estimate a, b;
    double sigma;
} PowerLaw;

/* Least squares on the raw scale, searched for around the exponent `near`. False if it finds no minimum
 * there. */
MUST_USE bool power_law_fit(Arena *arena, size_t rows, const double *x, const double *y, const double *counts,
                            double near, PowerLaw *law);

typedef struct Covariance {
    TestResult slopes;
    TestResult intercepts; /* given a common slope */
} Covariance;

/* The analysis of covariance, from each group's line and from one line through all their fish. */
Covariance lines_compare(const CountedLine *lines, size_t count, const CountedLine *single);
