/* Whether a series is a running mean, as agencies often publish. Such a series has next to no variance at
 * some periods, which no short autoregression can imitate. */
#pragma once

#include "stages/dynamics/drivers/surrogates/autoregression.h"

enum {
    ANY_WIDTH = 0,
    MOST_WIDTH = 12,
};

/* If a running sum of a first-order autoregression is more probable than an autoregression alone, at these
 * `odds` beforehand, sets `model` and the `innovations` (mean 0, variance 1, NaN in the gaps). The first
 * three are as for autoregression_fit. A `width` that an earlier fit gave is taken without question. */
bool smoothing_fit(const double *deviations, const double *present, const Basis *trend, size_t width,
                   double odds, Autoregression *model, double *innovations);
