/* The response's baselines, laid out so that a driver is projected on all of them at little cost. */
#pragma once

#include "pipeline/numerics/basis.h"

enum {
    PROJECTOR_GROUP = 3 /* columns that are multiplied in one pass */
};

/* One account of the response without the driver. */
typedef struct Baseline {
    double weight; /* its posterior probability */
    size_t df;     /* left for the driver and the error */
    Basis basis;
    double *residuals; /* of length 1; all 0 if the baseline explains everything */
    double size;       /* their length before that */
} Baseline;

/* Rows that have one weight. */
typedef struct Stretch {
    size_t first, end;
    double squared_weight;
} Stretch;

/* A series' projections are its weighted products with the vectors that all baselines begin with, and then
 * with each baseline's other vectors and its residuals. These differ little, so the series is multiplied with
 * fewer columns that span them all, and the projections are sums of those products. */
typedef struct Projector {
    size_t rows;
    size_t column_count;
    double *columns; /* orthonormal, times the weights: [group][row][PROJECTOR_GROUP] */
    size_t count;
    size_t common;       /* the vectors that all baselines begin with */
    size_t *spans;       /* [projection]: the columns, from the first, that it takes in */
    double *coordinates; /* in those, one projection after the other */
    Stretch *stretches;
    size_t stretch_count;
} Projector;

Projector projector_build(Arena *arena, const Baseline *baselines, size_t count, const double *weights);
