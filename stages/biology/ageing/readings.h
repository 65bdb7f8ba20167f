/* How well two readings of the same fish's ages agree. */
#pragma once

#include "pipeline/table/fit_tables.h"

typedef struct Precision {
    double n;
    Estimate agreement, within_one, ape, cv; /* in percent */
    Estimate difference;                     /* the first reading less the second, in years */
    TestResult paired_t;

    /* Of symmetry, with the disagreeing fish pooled: all together, by the size of the difference, and by the
     * pair of ages. */
    TestResult mcnemar, evans_hoenig, bowker;
} Precision;

Precision readings_compare(Arena *arena, size_t rows, const double *first, const double *second,
                           const double *counts);
