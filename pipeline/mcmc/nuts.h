/* One chain's steps: Hamiltonian paths that double until they turn back, with the next point drawn from the
 * whole path by its density. */
#pragma once

#include "pipeline/mcmc/metric.h"
#include "pipeline/mcmc/sampler.h"

#include <math.h>

enum {
    NUTS_DEEPEST = 10 /* doublings */
};

/* An end of the path. Momentum and force are in the metric's space. */
typedef struct Phase {
    double *x, *momentum, *force;
    double log_density;
} Phase;

/* A stretch of the path. */
typedef struct Stretch {
    double *first, *last, *sum; /* of its momenta; `last` is at the end that grows */
    double *chosen;
    double weight; /* its points' densities summed, over that of the path's start */
} Stretch;

typedef struct Chain {
    const Density *density;
    const Metric *metric;
    Random random;
    double step;
    double *x;
    size_t gradients;

    double *buffer, *work;
    Phase ends[2];
    Stretch whole, added, spare[NUTS_DEEPEST];
} Chain;

/* Starts at the density's start. */
Chain chain_begin(Arena *arena, const Density *density, const Metric *metric, Random random);

typedef struct Transition {
    double acceptance; /* the mean over the path */
    bool divergent;
} Transition;

/* Moves `x` on. */
Transition chain_advance(Chain *chain);

/* The log density, or -infinity. */
static inline double chain_evaluate(Chain *chain, const double *x, double *gradient)
{
    chain->gradients++;
    const double value = chain->density->log_density(chain->density->model, x, gradient, chain->work);
    return isfinite(value) ? value : -INFINITY;
}
