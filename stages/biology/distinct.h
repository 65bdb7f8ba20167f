/* Rows sorted into the distinct values of one measure, which is all that a curve's fit needs of them. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/numerics/estimate.h"

typedef struct Distinct {
    size_t count;
    double *values; /* rising */
    size_t *places; /* of each row's value */
} Distinct;

/* `values` has no NaN. */
Distinct distinct_values(Arena *arena, const double *values, size_t rows);

/* The same after rounding down, as for ages in completed years. */
Distinct distinct_wholes(Arena *arena, const double *values, size_t rows);

/* For each distinct value, the fish, the mean of their `y`, and the sum of squares about that mean. `counts`
 * may be NULL. */
typedef struct Moments {
    double n, mean, squares;
} Moments;

const Moments *distinct_moments(Arena *arena, const Distinct *distinct, const double *y, const double *counts,
                                size_t rows);

void moments_add(Moments *moments, double y, double count);

/* The mean, with Student's interval. */
Estimate moments_mean(const Moments *moments);
