/* From the trips as they were read to the model's design. */
#pragma once

#include "stages/data/trips/catch_rates.h"
#include "stages/data/trips/trips.h"

typedef struct TripTerms {
    Catches catches;
    int *years;               /* by level of the first term, rising */
    const Feature **features; /* by term; NULL for the year */
    double *deviations;       /* by term: what a covariate was divided by */
} TripTerms;

/* Leaves out, with a note, the terms that the trips cannot inform. Overwrites the years and covariates. */
TripTerms trip_terms(Job *job, Trips *trips);
