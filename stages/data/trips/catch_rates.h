/* A model of the trips' catch rates, and the index of abundance that follows from it. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "stages/data/trips/glm.h"

typedef enum RateModel {
    MODEL_AUTO,
    MODEL_LOGNORMAL,
    MODEL_GAMMA,
    MODEL_DELTA_LOGNORMAL,
    MODEL_DELTA_GAMMA,
    MODEL_NEGATIVE_BINOMIAL,
    MODEL_COUNT
} RateModel;

/* Ends with NULL. */
extern const char *const rate_model_names[MODEL_COUNT + 1];

enum {
    FEW_TRIPS = 10 /* in a year */
};

typedef struct Catches {
    Design design;
    const double *catch, *effort; /* by trip; effort is above 0, and some catch is */
    bool weighed;                 /* so whole numbers are no counts */
} Catches;

typedef struct CatchRates {
    RateModel model;
    const char *reason; /* for that model: whole sentences */
    Glm amount;         /* of the catches above 0, or of the counts */
    Glm presence;       /* without coefficients unless it is a delta model with zeros */
    size_t zeros;
    bool usable; /* else there are too few trips for so many terms, and no index */

    /* The years cannot be told from the other terms, whose effects were then drawn towards their mean. */
    bool confounded;

    /* By year, with a mean of 1. `se` is that of the logarithm. A year without a catch has 0, and no `se`.
     * One with few trips may have NaN, if they cannot be compared with the rest. */
    Estimate *index;
} CatchRates;

/* A lognormal or gamma model of catches with zeros becomes the delta model. */
CatchRates catch_rates_fit(Arena *arena, const Catches *catches, RateModel model);

/* A trip's fitted catch per effort, apart from the factor that turns a lognormal's median into its mean. */
double catch_rates_fitted(const CatchRates *rates, size_t row);

/* A coefficient's effect on the logarithm of the rate. In a delta model, at the mean chance of a catch. */
double catch_rates_effect(const CatchRates *rates, size_t coefficient);

/* Bentley's influence of a term, by year; NaN for a year without a catch. */
double *catch_rates_influence(Arena *arena, const CatchRates *rates, const Term *term);
