/* Pearson's correlation of two regular series at many lags, each on its own complete pairs. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/numerics/statistics.h"

typedef struct SeriesPair {
    const double *follower, *leader; /* NaN is a gap */
    size_t length;
} SeriesPair;

/* At lag k, follower[t] is paired with leader[t - k]. Many lags go through Fourier transforms. */
void lagged_correlations(Arena *arena, SeriesPair pair, const long *lags, size_t count, Correlation *results);

/* A series' autocorrelations at lags 1 to `count`; 0 where a lag has too few pairs. */
double *autocorrelations(Arena *arena, const double *values, size_t length, size_t count);

/* How many independent pairs `n` pairs are worth (Pyper and Peterman 1998), from both series' first n / 5
 * autocorrelations. At most n. */
double effective_pairs(const double *first, const double *second, size_t n);
