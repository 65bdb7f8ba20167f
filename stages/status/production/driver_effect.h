/* Whether a driver helps the production model, and what it then does to the stock. */
#pragma once

#include "stages/status/production/posterior.h"

enum {
    DRIVER_AHEAD = 12, /* years after the last catch for which a driver's series has room */
    DRIVER_RECENT = 10
};

/* A driver as the test found it. Values are by year, from `first_year`; NaN is a gap. */
typedef struct DriverLink {
    const double *values;
    size_t count;
    int first_year;
    size_t first_lag, last_lag; /* years before the index that it acts on; their mean is taken */
    double optimum;             /* NaN for an effect that only rises or falls */
} DriverLink;

/* For ProductionModel.driver, and DRIVER_AHEAD years more: 0 where the driver is not known, and in the other
 * years of catch with mean 0 and standard deviation 1. NULL if it is known in fewer than ten, or constant. */
double *driver_series(Arena *arena, const DriverLink *link, int first_year, size_t years);

/* What the score of the forecasts must gain, for a driver that was the best of so many tried. */
double driver_hurdle(size_t tried);

/* For each draw. Changes are in B/Bmsy from the first year to the last, and add up to the whole. */
typedef struct DriverShares {
    double *recent_msy; /* under the mean of the last DRIVER_RECENT years */
    double *by_fishing, *by_driver, *by_rest;
} DriverShares;

DriverShares driver_shares(Arena *arena, const ProductionModel *model, const ProductionFit *fit);
