/* Bayesian growth: one curve for a group, or one for each fish. */
#pragma once

#include "pipeline/mcmc/sampler.h"
#include "stages/biology/growth/curve.h"

/* Normal priors; linf and k are also kept above 0. */
typedef struct CurvePrior {
    double mean[CURVE_PARAMETERS], sd[CURVE_PARAMETERS];
} CurvePrior;

/* Wide priors on the scales of the longest and the oldest fish. */
CurvePrior prior_from_data(double longest, double oldest);

/* The posterior holds linf, k, t0 and sigma, which for proportional scatter is a share of the length. False
 * for lengths without scatter, which have none. */
MUST_USE bool bayes_sample(Arena *arena, const AgedLengths *data, const CurvePrior *prior,
                           const Random *random, Posterior *posterior);

/* Fish i has the rows from starts[i] to before starts[i + 1]. */
typedef struct Histories {
    size_t fish;
    const size_t *starts;
    const double *ages, *lengths;
} Histories;

/* After linf, k and t0 of the median fish come these. */
enum {
    POSTERIOR_SIGMA = CURVE_PARAMETERS,
    POSTERIOR_SPREADS, /* among fish, of ln linf, ln k and t0 */
    HIERARCHY_PARAMETERS = POSTERIOR_SPREADS + CURVE_PARAMETERS
};

/* `pooled` is a rough curve for all fish to start from. */
Density hierarchy_density(Arena *arena, const Histories *histories, const double *pooled);
MUST_USE bool hierarchy_sample(Arena *arena, const Histories *histories, const double *pooled,
                               const Random *random, Posterior *posterior);

/* The least-squares curve if it is near the data, else one that is. */
void bayes_start(const AgedLengths *data, double *of);
