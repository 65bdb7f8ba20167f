/* How often the driver test reaches each conclusion on simulated data. Every run has a random stream of its
 * own, so a rate depends on the seed and not on the threads. */
#pragma once

#include "stages/dynamics/drivers/verdicts/causal_link.h"
#include "tests/measure/simulators/scenarios.h"

typedef struct Experiment {
    size_t years; /* lags run from 0 to 6 below 40 years, and to 10 from there */
    size_t runs;
    uint64_t seed;
    enum {
        SEASON_NONE,
        SEASON_MONTHS,
        SEASON_UNDECLARED
    } season; /* with months, `years` counts those */
} Experiment;

Random experiment_stream(const Experiment *experiment, const char *name, size_t run);
Pair experiment_pair(const Sample *sample);

/* With 199 surrogates, and for p alone unless `whole`. */
Link experiment_link(const Pair *pairs, size_t count, const Random *random, bool whole);

/* The most that a true rate of 5% should show: three standard errors more. */
double experiment_limit(const Experiment *experiment);

/* The share of runs with p at most 0.05. */
double rate_found(const Experiment *experiment, const Scenario *scenario);

/* Six areas. Each one's response and driver are blended with a pair that all have in common. */
typedef struct Region {
    const char *name;
    const char *scenario;
    double shared;   /* the common pair's share of the variance */
    bool one_driver; /* all areas have the same driver */
    bool staggered;  /* each area's records begin two years after the last one's */
    double least;    /* the power that is required; 0 if there is no effect, NaN if none is required */
} Region;

/* Ends with {0}. */
extern const Region regions[];

double rate_found_in_region(const Experiment *experiment, const Region *region);

/* A true driver and a second variable that is correlated with it. */
typedef struct Companion {
    const char *name;
    const char *scenario; /* of the true driver */
    double correlation;
    double memory; /* of the rest of the second variable */
    size_t delay;  /* with which it follows */
    double effect; /* of its own on the response, one year later */
} Companion;

/* Ends with {0}. The first is a noisy copy. */
extern const Companion companions[];

/* The shares of runs in which each ends as supported. */
typedef struct SupportRates {
    double driver, companion;
} SupportRates;

SupportRates rate_supported(const Experiment *experiment, const Companion *companion);

/* Of the runs with a finding, the share in which the reverse control raises its flag. */
double rate_reversed(const Experiment *experiment, bool feedback);

/* For a moderate, rising effect. The last two are shares of the findings. */
typedef struct PowerRates {
    double stated, found, denied;
    double directed, wrong;
} PowerRates;

PowerRates rate_power(const Experiment *experiment, double driver_memory);
