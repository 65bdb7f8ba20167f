/* The parts of the production stage. */
#pragma once

#include "pipeline/table/fit_tables.h"
#include "stages/status/production/defaults.h"
#include "stages/status/production/posterior.h"

/* The stage's work so far. */
typedef struct Production {
    Job *job;
    StockRecord record;
    ProductionModel model;
    const char *fleets[MOST_INDICES];
    ProductionFit fit;
    Random random;
} Production;

enum {
    PRODUCTION_DRAWS = 1000
};

/* production_tables.c */
extern const Schema production_estimates, production_yearly, production_fits, production_diagnostics;
void production_put_results(const Production *work);

/* `verdict` is 1 for passed, 0 for failed, and NaN where there is too little to tell. */
void production_put_check(Job *job, const char *check, const char *subject, double value, double verdict,
                          const char *format, ...) PRINTF_LIKE(6, 7);

/* production_checks.c */
extern const Schema production_refits;
void production_put_checks(const Production *work);

/* production_drivers.c: replaces the model and its fit where a driver helps. Fails on a name that is none. */
extern const Schema production_driver;
MUST_USE bool production_try_drivers(Production *work);
