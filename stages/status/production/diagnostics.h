/* Checks of a fitted production model, as JABBA and SPiCT make them. */
#pragma once

#include "stages/status/production/posterior.h"

enum {
    MOST_PEELS = 5,
    REFIT_DRAWS = 200
};

/* The chance of so few runs of one sign; 0 if all have the same, and NaN for fewer than six residuals. */
double runs_test(const double *residuals, size_t count);

/* Refits without the indices' last 1, 2, ... years. They keep the catches, and so can forecast the indices.
 */
typedef struct Retrospective {
    size_t peels;
    size_t last_years[MOST_PEELS];
    double *paths[MOST_PEELS];
    double biomass_rho, fishing_rho; /* Mohn's */
    size_t forecasts;
    double
        mase; /* their mean absolute error over that of repeating the last value; NaN for fewer than three */
} Retrospective;

Retrospective retrospective_of(Arena *arena, const ProductionModel *model, const ProductionFit *fit,
                               Random random);

/* median_path of a fit without that index; NULL if nothing fits. */
double *path_without(Arena *arena, const ProductionModel *model, size_t index, Random random);
