/* Generalised linear models by Newton's method. */
#pragma once

#include "stages/data/trips/design.h"

typedef enum Family {
    FAMILY_LOGNORMAL,
    FAMILY_GAMMA,
    FAMILY_COUNTS, /* negative binomial */
    FAMILY_LOGIT,
} Family;

typedef struct GlmModel {
    const Design *design;
    Family family;
    const double *y;      /* NaN leaves a row out. For a logit, anything from 0 to 1 */
    const double *effort; /* what the mean is in proportion to; NULL for a logit */
    double ridge;         /* SLIGHT_RIDGE for maximum likelihood */
} GlmModel;

typedef struct Glm {
    GlmModel model;
    double *coefficients;
    Equations equations; /* their inverse, times `dispersion`, is the covariance */
    size_t n;
    double df;
    double dispersion; /* 1 for the logit, and n / df for counts; NaN without degrees of freedom */
    double theta;      /* of counts: the variance is mu + mu^2 / theta */
    double loglik;     /* of the rates, in a lognormal or gamma model */
    bool converged;
} Glm;

Glm glm_fit(Arena *arena, const GlmModel *model);

/* The chance of a count of 0. */
double glm_chance_of_none(const Glm *fit, size_t row);

/* Dunn and Smyth's quantile residual, which is standard normal if the model is true. `within`, between 0 and
 * 1, places a count within its step of the distribution. Not for a logit. */
double glm_residual(const Glm *fit, size_t row, double within);
