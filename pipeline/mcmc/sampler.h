/* The one MCMC sampler: the no-U-turn sampler, with a metric and a step size that it adapts while warming up.
 * Chains run side by side, and give the same draws for any number of threads. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"
#include "pipeline/numerics/random.h"

/* A density on unbounded parameters: the model transforms any that have bounds, and adds the Jacobian. */
typedef struct Density {
    size_t size;

    /* Up to a constant. Fills `gradient`, and may use `work`, which is its chain's own. NaN or -infinity
     * rejects the point. */
    double (*log_density)(const void *model, const double *x, double *gradient, double *work);
    const void *model;
    size_t work_size;

    const double *start; /* somewhere in the bulk */
    const double *scale; /* rough standard deviations, by which the chains' starts are also scattered */

    /* 0, but for a state-space model. That has a few shared parameters, then so many states in order, then a
     * disturbance for each, which acts between it and the next. */
    size_t states;
} Density;

typedef struct Posterior {
    size_t size, chains, draws;
    double **values;    /* [parameter][chain * draws + draw] */
    size_t divergences; /* among the draws */
    size_t gradients;   /* evaluated in all, warm-up included */
} Posterior;

typedef struct SamplerPlan {
    size_t chains;
    size_t warmup;     /* steps of each chain that are thrown away; at least 100 */
    size_t draws;      /* of each chain at first */
    size_t most_draws; /* of each chain, while the watched parameters fall short */
    size_t
        most_stride; /* from there, chains that can still get enough go on, and keep one step in 2, 4 ... */
    double wanted_ess, wanted_rhat;
    size_t watched; /* the first so many parameters, or quantities */
    double (*quantity)(const void *model, const Posterior *posterior, size_t which,
                       size_t draw); /* or NULL */
    double acceptance;               /* that the step size aims at */
    bool dense; /* whether the metric has correlations; a step then costs the square of the size */
} SamplerPlan;

/* Four chains, until every parameter has 1,000 effective draws. The metric is dense for small models. */
SamplerPlan sampler_plan(const Density *density);

/* False if the density is not finite at its start. */
MUST_USE bool sampler_run(Arena *arena, const Density *density, const SamplerPlan *plan, const Random *random,
                          Posterior *posterior);
