/* The state-space Schaefer model behind CMSY++ and BSM, as a density. docs/production.md has its terms.
 *
 * Catch and biomass are in units of the guess at MSY, so that nothing depends on the unit of catch. */
#pragma once

#include "stages/status/cmsy/priors.h"

/* The places of the parameters. The other years' states follow, then each year's error in the catch. */
typedef enum ModelParameter {
    MODEL_LOG_R,
    MODEL_LOG_K,
    MODEL_LAST_STATE, /* states run backwards from here, so that these three can be watched together */
} ModelParameter;

typedef struct Model {
    size_t years;
    const double *log_catch, *catch_sd;
    const double *log_index; /* NaN where there is none */
    GrowthPrior growth;
    Normal log_q;
    Normal first_state; /* of ln B/k, before the process error */
    size_t milestones[MILESTONE_COUNT];
    DepletionPrior depletions[MILESTONE_COUNT];
} Model;

typedef struct ModelLayout {
    size_t catch_errors;
    size_t log_q, log_tau, log_u; /* catchability, the process error, the precision of extra index error */
    size_t size;
} ModelLayout;

ModelLayout model_layout(size_t years);

static inline size_t model_state_at(size_t years, size_t year)
{
    return MODEL_LAST_STATE + years - 1 - year;
}

/* A state is ln B/k, except that it is stretched near the wall at B/k = 1.1. */
double model_log_depletion(double state);

/* For a Density with a work_size of 3 * years. */
double model_log_density(const void *data, const double *x, double *gradient, double *work);

/* Next year's B/k before the process error, with recruitment falling below a quarter of k. `taken` is the
 * catch over k. */
double model_step(double depletion, double r, double taken);
