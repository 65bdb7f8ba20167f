/* The state-space Schaefer model behind CMSY++ and BSM, as a density. docs/production.md has its terms.
 *
 * Catch and biomass are in units of the guess at MSY, so that nothing depends on the unit of catch. */
#pragma once

#include "pipeline/numerics/simd.h"
#include "stages/common/production_curve.h"
#include "stages/status/cmsy/priors.h"

/* The places of the parameters. */
typedef enum ModelParameter {
    MODEL_LOG_R,
    MODEL_LOG_K,
    MODEL_LOG_Q,   /* catchability */
    MODEL_LOG_TAU, /* the process error */
    MODEL_LOG_U,   /* the precision of extra index error */
    MODEL_STATES,  /* one for each year, and then each year's error in the catch */
} ModelParameter;

typedef struct Model {
    size_t years;
    const double *log_catch, *catch_sd; /* these three have the length of model_room */
    const double *log_index;            /* NaN where there is none */
    GrowthPrior growth;
    Normal log_q;
    Normal first_state; /* of ln B/k, before the process error */
    size_t milestones[MILESTONE_COUNT];
    DepletionPrior depletions[MILESTONE_COUNT];
} Model;

static inline size_t model_size(size_t years)
{
    return MODEL_STATES + 2 * years;
}

/* The length of an array by year, with room to run past its end by whole vectors. */
static inline size_t model_room(size_t years)
{
    return (years / SIMD_MOST_LANES + 2) * SIMD_MOST_LANES;
}

/* The constants are those of the script CMSY++16.R (Froese and others, 2023), but for `wall_reach`. */
static const double log_wall = 0.09531017980432493; /* B/k stays below 1.1 */
static const double wall_reach = 0.05; /* and bends away from that within this much of its logarithm */
static const double least_depletion = 0.01;
static const double impaired_below = 0.25; /* the B/k under which production falls in proportion */

/* A state is ln B/k, except that it is stretched near the wall. */
double model_log_depletion(double state);

/* For a Density. `work` holds MODEL_WORK arrays of model_room, and starts as zeros. */
double model_log_density(const void *data, const double *x, double *gradient, double *work);

enum {
    MODEL_WORK = 9
};

/* The share of Schaefer's production that a low stock keeps. */
static inline double model_unimpaired(double depletion)
{
    return fmin(1, depletion / impaired_below);
}

/* Next year's B/k before the process error. `taken` is the catch over k. */
double model_step(double depletion, double r, double taken);
