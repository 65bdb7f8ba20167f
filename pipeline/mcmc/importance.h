/* Adaptive importance sampling, for a density of a few parameters that has no gradient, or several modes.
 *
 * The proposal is a mixture of Student's t densities. It starts wide, and is refitted to its own weighted
 * draws, with the weights tempered until it is close enough. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"
#include "pipeline/mcmc/mixture.h"

typedef struct BatchDensity {
    size_t size;

    /* Of `count` points, one after another; `count` is a multiple of SIMD_MOST_LANES. NaN rejects a point. */
    void (*log_densities)(const void *model, const double *points, size_t count, double *values);
    const void *model;
} BatchDensity;

typedef struct WeightedDraws {
    size_t size, count;
    double *points;      /* [draw][parameter] */
    double *weights;     /* they sum to 1 */
    double effective;    /* their number, were they of equal weight */
    double log_integral; /* of the density */
} WeightedDraws;

/* Adapts `proposal`, then draws until there are `wanted` effective draws, or sixty times as many in all.
 * False if the density was nowhere finite. */
MUST_USE bool importance_sample(Arena *arena, const BatchDensity *density, Mixture *proposal, double wanted,
                                Random *random, WeightedDraws *draws);

/* `count` points of equal weight, one after another and in random order. */
double *importance_resample(Arena *arena, const WeightedDraws *draws, size_t count, Random *random);
