/* How well the combined forecast foretells a value that it was not shown, on simulated stocks. */
#pragma once

#include "tests/measure/drivers/rates.h"

/* A Ricker stock: its log changes by `growth` (1 - stock), `effect` times a driver three years earlier, and
 * `noise`. It is measured with an error of a tenth. */
typedef struct ForecastStock {
    const char *name;
    double growth, effect, noise;
    double most; /* the greatest relative error that is accepted at 64 years */
} ForecastStock;

/* Ends with {0}. */
extern const ForecastStock forecast_stocks[];

typedef struct ForecastRates {
    double error; /* the root mean square on the log scale, over that of the last value */
    double held80, held95;
} ForecastRates;

/* One year ahead. The forecast is given the driver only where the driver test finds it, at the lag that the
 * test names. */
ForecastRates rate_forecast(const Experiment *experiment, const ForecastStock *stock);
