/* The production model's unobserved states, integrated out by Laplace's approximation. */
#pragma once

#include "pipeline/numerics/random.h"
#include "pipeline/numerics/simd.h"
#include "stages/status/production/pella_tomlinson.h"

typedef struct StateProblem {
    const ProductionModel *model;
    const double *rough_path;
    const CatchStep *catch_steps;
} StateProblem;

/* A draw's states: ln P in each year and the next, ln q for each index, and the driver's effect. */
static inline size_t states_size(const ProductionModel *model)
{
    return model->years + 1 + model->index_count + 1;
}

/* For each of `count` points of sampled parameters, the logarithm of the likelihood of the indices and of
 * that last depletion. With `random`, also a draw of the states. `count` is a multiple of SIMD_MOST_LANES. */
SIMD_DECLARE(void, states_integrate,
             (const StateProblem *problem, const double *points, size_t count, double *log_likelihoods,
              Random *random, double *states));
