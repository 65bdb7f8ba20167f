/* A life history while the stage puts it together. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "stages/common/natural_mortality.h"

enum {
    LIFE_DRAWS = 200
};

typedef struct LifeProfile {
    Life life;
    const char *section;             /* "life_history anchovy" */
    Estimate estimates[TRAIT_COUNT]; /* the same values, with the errors that their origin gave */
    Estimator estimator;             /* of m; ESTIMATOR_COUNT if it was given */

    /* LIFE_DRAWS values of each trait that was estimated from data, jointly where they share a fit; else
     * NULL. */
    const double *draws[TRAIT_COUNT];
} LifeProfile;

/* The study's values, then earlier stages' estimates, then what follows from those, then defaults. */
MUST_USE bool profile_gather(Job *job, const char *group, LifeProfile *profile);

/* LIFE_DRAWS life histories. Traits without draws of their own vary by the errors that the study assumes. */
const Life *profile_draw(Job *job, const LifeProfile *profile);
