/* LBSPR: fishing pressure and spawning potential from one sample of lengths. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "stages/common/growth_types.h"

typedef enum LbsprValue {
    LBSPR_SL50,
    LBSPR_SL95,
    LBSPR_F_OVER_M,
    LBSPR_SPR,
    LBSPR_VALUES
} LbsprValue;

extern const char *const lbspr_names[LBSPR_VALUES];

/* Serves one thread, for any number of samples. */
typedef struct Lbspr {
    double linf;
    const Selection *fixed; /* NULL: a logistic curve is estimated */
    SizeGrid grid;
    size_t sexes;
    GrowthTypes lengths[MOST_SEXES], spawners;
    double *counts;                       /* of the current sample, scaled */
    double *exposure, *taken, *predicted; /* by class; `predicted` holds the last fit's shares */
    double *by_caught, *by_total, *carried;
} Lbspr;

/* `grid` is extended if the life history needs that. */
Lbspr lbspr_make(Arena *arena, const Life *life, Biology biology, SizeGrid grid, const Selection *fixed);

typedef struct LbsprFit {
    Estimate of[LBSPR_VALUES]; /* the lengths are NaN under a fixed curve that is not logistic */
    double correlation;        /* between the estimates of F/M and SL50 */
    double misplaced; /* the share of the fish that it puts in other classes, less what sampling explains */
    bool converged;
    bool ridge; /* SL50 above 0.85 linf, or F/M above 5: the two then trade against each other */
} LbsprFit;

/* `counts` holds the grid's first `classes`. */
LbsprFit lbspr_fit(const Lbspr *model, const double *counts, size_t classes);

/* Without errors or `misplaced`, and from the fit to a similar sample. */
LbsprFit lbspr_refit(const Lbspr *model, const double *counts, size_t classes, const LbsprFit *near);
