/* The state-space Pella-Tomlinson model. With P the biomass over k and c the catch over k,
 *
 *     P[t + 1] + c[t] = (P[t] + production(P[t])) exp(effect driver[t] + error[t]),
 *
 * where the errors follow a first-order autoregression. The error acts before the catch is taken, so no
 * path of P is impossible. Each index is lognormal around its own multiple of P.
 *
 * While an index runs, the logarithm of the harvest rate is a random walk, as in SPiCT (Pedersen and Berg,
 * 2017). A fleet's catch follows the stock, and a model that takes it as fixed doubts every stock that stays
 * below Bmsy without collapsing. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "stages/common/production_curve.h"

#include <stdbool.h>

enum {
    MOST_INDICES = 16
};

/* The parameters that are sampled. The biomass of the other years, the catchabilities and the driver's effect
 * are integrated out. */
typedef enum SampledParameter {
    SAMPLED_DEPLETION, /* ln P in the last year of catch */
    SAMPLED_MSY,       /* its logarithm, as of the next two */
    SAMPLED_R,
    SAMPLED_PROCESS_SD,
    SAMPLED_SPELLS,    /* the inverse tanh of the errors' autocorrelation */
    SAMPLED_EXTRA_SDS, /* from here on, the logarithm of what each index adds to its least error */
} SampledParameter;

typedef struct IndexSeries {
    size_t count;
    const size_t *years; /* rising, from the first year of catch; at most the one after the last */
    const double *logs;
    const double *variances; /* the least that each logarithm has */
    bool is_biomass;         /* in tonnes, so that its catchability is about 1 */
} IndexSeries;

typedef struct ProductionModel {
    size_t years;
    const double *catches;
    size_t index_count;
    IndexSeries indices[MOST_INDICES];
    const double *driver; /* by year, with a standard deviation of about 1; or NULL */
    double power;         /* of the curve */

    /* Priors, all of logarithms. `size` is that of k if `size_is_k`, and else that of MSY, which has the
     * long tails of Student's t with two degrees of freedom, and twice its scale above the mean. */
    Normal r, size, start, process_sd;
    bool size_is_k;
} ProductionModel;

/* The priors that no study changes: of SAMPLED_SPELLS and SAMPLED_EXTRA_SDS, and the standard deviations of
 * the driver's effect and of ln q for a biomass. */
static const Normal spells_prior = {0.35, 0.4}, extra_sd_prior = {-2.1, 0.9};
static const double effect_prior_sd = 0.1, biomass_q_sd = 0.1;

/* Where `start` is NaN, the first year's ln P has the density u^rise exp(-rise u^edge / edge), with u = P /
 * peak. That is nearly even over all shares of the unfished stock, and ends a little above 1. */
static const double open_start_peak = 0.85, open_start_rise = 0.7, open_start_edge = 6;

/* The logarithm of the prior density at the sampled parameters. */
double production_log_prior(const ProductionModel *model, const double *point);

/* From one year's catch to the next. */
typedef struct CatchStep {
    double change; /* of its logarithm */
    double weight; /* the precision with which ln P follows that; 0 outside the years of the indices */
} CatchStep;

/* Fills years - 1 steps. */
void production_catch_steps(const ProductionModel *model, CatchStep *steps);

/* A rough path of ln P less its last value, from the indices alone: years + 1 values, where searches begin.
 */
void production_rough_path(const ProductionModel *model, double *path);
