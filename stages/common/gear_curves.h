/* The selectivity stage's curves, as later stages read them. */
#pragma once

#include "pipeline/stage/job.h"
#include "stages/common/selectivity.h"

/* For a stage's `reads`. */
#define CURVE_TABLES "selectivity/chosen.csv", "selectivity/estimates.csv", "selectivity/draws.csv"

typedef struct GearCurve {
    const char *group; /* as the selectivity stage names it; NULL if it knows nothing of the gear */
    bool given;
    const Selection *curve;
    const Selection *fixed; /* the same if the models are to take it as it is, else NULL */
    bool settled;           /* the tags or the study tell whether there is a dome */
} GearCurve;

/* Names match in any case. */
GearCurve gear_curve(Job *job, const char *group);

/* So many curves that the tags leave as plausible; copies of a given one. NULL unless the curve is fixed. */
const Selection *gear_curve_draws(Job *job, const GearCurve *gear, size_t count);
