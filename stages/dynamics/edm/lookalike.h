/* Series that look like a given one but follow a linear rule: the null model of the test of nonlinearity.
 *
 * The values are replaced by normal scores, and a straight trend is set aside. What is left keeps its
 * periodogram and gets random phases. With the trend back in, the steps take the original values in the order
 * of their new ranks. A lookalike thus has the series' values, gaps and trend, and about its autocorrelation.
 */
#pragma once

#include "pipeline/numerics/fourier.h"

/* One for each thread. */
typedef struct Lookalikes {
    size_t length;
    size_t count;   /* of values */
    size_t *steps;  /* that have one */
    double *sorted; /* the values, rising */
    double slope;   /* of their normal scores, per step */
    double *scores; /* room to work in */
    size_t *order;
    PhaseSurrogates phases;
} Lookalikes;

/* There must be at least two values. */
Lookalikes lookalikes_begin(Arena *arena, const double *values, size_t length);

/* Series of one length that are drawn from equal streams keep their correlations. Fills [length]. */
void lookalikes_draw(Lookalikes *lookalikes, Random random, double *values);

/* The normal scores of the values, with their gaps. There must be at least two. */
double *lookalike_scores(Arena *arena, const double *values, size_t length);
