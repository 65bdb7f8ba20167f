/* Local quadratic regression with tricube weights over the nearest three quarters of the points, as R's
 * loess(surface = "direct") computes it. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"

enum {
    LOESS_FEWEST = 10,         /* points */
    LOESS_FEWEST_DISTINCT = 4, /* values of x */
    LOESS_MOST_EXACT = 2000    /* past so many values of x, those in between are interpolated */
};

/* The curve at each distinct x, in rising order. */
typedef struct Loess {
    size_t n;
    size_t count;
    double *x, *fitted, *se;
    double sigma;
} Loess;

/* Uses the complete pairs. False, with only `n` and `count` set, if there are too few. */
MUST_USE bool loess_fit(Arena *arena, const double *x, const double *y, size_t length, Loess *curve);
