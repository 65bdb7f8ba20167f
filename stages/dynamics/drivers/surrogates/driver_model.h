/* What surrogates of a driver are made from. They keep its trend, its gaps, its variance and its memory,
 * and draw its innovations in another order. */
#pragma once

#include "pipeline/base/error.h"
#include "stages/dynamics/drivers/surrogates/autoregression.h"
#include "stages/dynamics/drivers/surrogates/cycle_detection.h"
#include "stages/dynamics/drivers/surrogates/power_transform.h"

/* All arrays have `length` steps. The scaled driver is `level` + `deviations`. */
typedef struct DriverModel {
    size_t length;
    size_t count; /* of values */
    bool joined;  /* it is for a test across areas */
    Scale scale;
    TrendCycle trend;
    Basis basis;         /* of the trend */
    double *present;     /* 1, or 0 in a gap */
    double *level;       /* the fitted trend; 0 in a gap */
    double *deviations;  /* from it, with wild ones drawn in; 0 in a gap */
    double *innovations; /* NaN in a gap */
    double *volatility;  /* by which the innovations were divided */
    double *seasonal; /* the deviations' size in the step's season, by which they were divided before that */
    double size;      /* the root of the deviations' sum of squares */
    Autoregression memory;
} DriverModel;

/* False if the driver is nothing but a trend or a cycle. `values` must not be constant. `joined` is for a
 * test across areas. */
MUST_USE bool driver_model_fit(Arena *arena, const double *values, size_t length, Rhythm rhythm, bool joined,
                               DriverModel *model);

/* Fits the memory anew, as a running sum of this width: see smoothing.h. */
void driver_model_fit_memory(Arena *arena, DriverModel *model, size_t width);
