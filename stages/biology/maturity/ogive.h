/* The logistic curve of the share that is mature, against length or age. */
#pragma once

#include "pipeline/numerics/bootstrap.h"
#include "stages/biology/distinct.h"

typedef struct Ripeness {
    size_t rows;
    const double *mature, *counts; /* 1 or 0, and the fish, of each row */
    Distinct sizes;
} Ripeness;

typedef enum OgiveShape {
    OGIVE_FITTED,
    OGIVE_ONE_KIND, /* all fish are mature, or none */
    OGIVE_NO_RISE,  /* larger fish are not more often mature */
} OgiveShape;

typedef struct Ogive {
    OgiveShape shape;
    bool separated; /* no immature fish is larger than a mature one, so the fit is Firth's */
    double largest_immature, smallest_mature; /* of the sizes */
    Estimate half, most;                      /* the sizes at 50% and 95%, with errors by the delta method */
    double n, deviance, null_deviance;
} Ogive;

Ogive ogive_fit(Arena *arena, const Ripeness *data);

/* Draws of `half` and `most`, whose percentiles become the ogive's intervals. Resamples of separated data
 * are all separated and vary too little, so there the intervals also span the delta method's and the gap. */
Bootstrap ogive_bootstrap(Arena *arena, const Ripeness *data, size_t resamples, const Random *random,
                          Ogive *ogive);
