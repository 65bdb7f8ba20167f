/* A fit of the state-space production model. */
#pragma once

#include "pipeline/mcmc/importance.h"
#include "stages/status/production/pella_tomlinson.h"

/* Every array holds one value for each draw. */
typedef struct ProductionFit {
    size_t draws;
    double effective;
    double
        log_evidence; /* the sum of the log scores of each year's indices, forecast from the years before */
    double *r, *k, *msy, *process_sd, *spells, *effect;
    double **depletion;          /* [year], up to the one after the last catch */
    double *log_q[MOST_INDICES]; /* of the index over the depletion */
    double *extra_sd[MOST_INDICES];
    Mixture proposal;
} ProductionFit;

/* With so many effective draws, if they can be had. `like` is a fit with as many indices from which to start,
 * or NULL. False if no stock fits at all. */
MUST_USE bool production_sample(Arena *arena, const ProductionModel *model, const ProductionFit *like,
                                size_t wanted, Random random, ProductionFit *fit);

/* These give a value for each draw. */
double *production_b_over_bmsy(Arena *arena, const ProductionModel *model, const ProductionFit *fit,
                               size_t year);
double *production_f_over_fmsy(Arena *arena, const ProductionModel *model, const ProductionFit *fit,
                               size_t year);
double *production_log_index(Arena *arena, const ProductionFit *fit, size_t index, size_t year);

double production_median(const ProductionFit *fit, const double *values);

/* The median with its interval. */
Estimate production_summary(const ProductionFit *fit, const double *values);
