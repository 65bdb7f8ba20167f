/* A stationary autoregression for the deviations of a series from its trend. Gaps are allowed. */
#pragma once

#include "pipeline/numerics/basis.h"
#include "pipeline/numerics/random.h"

enum {
    AUTOREGRESSION_MOST_ORDER = 8,
    AUTOREGRESSION_BURN_IN = 32,
};

typedef struct Autoregression {
    size_t order;
    double coefficients[AUTOREGRESSION_MOST_ORDER]; /* [0] is on the last step */
    size_t summed; /* earlier values that are then added to each, in a running sum */
} Autoregression;

/* `deviations` are 0 where `present` is 0, and had `trend` taken out. A short series, and more so a
 * detrended one, seems less persistent than it is: that bias is measured by simulation and undone. */
Autoregression autoregression_fit(const double *deviations, const double *present, const Basis *trend);

/* What the model did not foresee at each step, with mean 0 and variance 1; NaN in the gaps. */
double *autoregression_innovations(Arena *arena, const Autoregression *model, const double *deviations,
                                   const double *present, size_t length);
