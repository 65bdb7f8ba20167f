/* Natural mortality per year, predicted from other traits. */
#pragma once

#include "stages/common/life.h"

typedef enum Estimator {
    ESTIMATOR_THEN_GROWTH,
    ESTIMATOR_THEN_MAX_AGE,
    ESTIMATOR_HOENIG,
    ESTIMATOR_PAULY,
    ESTIMATOR_ONE_K,
    ESTIMATOR_TWO_K,
    ESTIMATOR_TAYLOR,
    ESTIMATOR_MEAN, /* of those above that can be computed, without Taylor's */
    ESTIMATOR_COUNT
} Estimator;

/* Ends with NULL. */
extern const char *const estimator_names[ESTIMATOR_COUNT + 1];

/* The traits that it needs; the list ends with TRAIT_COUNT. */
const Trait *estimator_needs(Estimator estimator);

/* NaN without those traits, or where the formula gives no positive rate. */
double natural_mortality(const Life *life, Estimator estimator);

/* For one fish: Gislason's from its length in cm, and Lorenzen's from its weight in g. */
double gislason_mortality(const Life *life, double length);
double lorenzen_mortality(double weight);
