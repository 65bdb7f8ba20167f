/* The section [trips]: logbooks, creel interviews or a survey's hauls. */
#pragma once

#include "pipeline/input/keys/years.h"
#include "pipeline/input/kind.h"
#include "stages/data/area_names.h"

typedef enum TripRole {
    TRIP_ID,
    TRIP_SPECIES,
    TRIP_EFFORT,
    TRIP_CATCH,
    TRIP_UNIT,
    TRIP_AREA,
    TRIP_ROLES, /* the factors and covariates follow */
} TripRole;

enum {
    MOST_LISTED = 12 /* factors, and covariates */
};

#define MONTH_FACTOR "month"

/* Its roles after TRIP_ROLES are for `esox init` to propose. */
extern const InputPlan trips_plan;
extern const InputKind trips_kind;

/* A factor, a covariate or the area. */
typedef struct Feature {
    const char *name;
    Labels labels;
    uint32_t *levels; /* by trip; NULL for a covariate */
    double *values;   /* by trip, NaN where it is missing; NULL for a factor */
} Feature;

/* Only those that have a catch, which may be 0, and an effort above 0. */
typedef struct Trips {
    size_t count;
    uint32_t *years, *lines;
    double *catch, *effort;
    Feature *features; /* the factors, the covariates, and last the area */
    size_t factor_count, term_count;
    bool weighed; /* the catch has a unit of weight */
} Trips;

MUST_USE bool trips_read(Job *job, Trips *trips);
