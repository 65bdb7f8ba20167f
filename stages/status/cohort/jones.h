/* Jones' length cohort analysis, and Thompson and Bell's prediction by length. Both assume a steady state. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdbool.h>

typedef struct CohortModel {
    size_t classes;
    const double *lengths; /* midpoints, rising */
    const double *counts;
    double width;
    double linf, k, m;
    double weight_a, weight_b; /* g from cm */
    double landings;           /* t a year; NaN leaves the counts as they are */
    double terminal_f;         /* NaN for the one that equals `mean_f` */
} CohortModel;

typedef struct CohortClass {
    double length, tonnes; /* of one fish */
    double h;              /* the square root of what natural deaths divide the fish by within the class */
    double catch, survivors, f, biomass;
} CohortClass;

typedef struct Cohort {
    CohortClass *classes; /* the last is the plus group */
    size_t count;         /* 0 if under four classes below 0.9 linf have fish */
    double m;
    double mean_f;  /* catch over mean numbers, from the class that yields most weight to the last before the
                       plus group */
    bool unsettled; /* no terminal F in the range that was searched equals it */
} Cohort;

Cohort cohort_analyse(Arena *arena, const CohortModel *model);

typedef struct Prediction {
    double yield, biomass;
} Prediction;

/* With every F multiplied, and the same recruits. */
Prediction cohort_predict(const Cohort *cohort, double multiplier);
