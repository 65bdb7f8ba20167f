/* Simulated pairs of series whose truth is known. */
#pragma once

#include "pipeline/numerics/random.h"

#include <stdbool.h>

enum {
    SCENARIO_MOST_STEPS = 128,
    BURN_IN = 50,
};

typedef struct Sample {
    size_t length;
    double response[SCENARIO_MOST_STEPS], driver[SCENARIO_MOST_STEPS];
} Sample;

/* Either `series` makes response and driver independently, or `pair` makes both. */
typedef struct Scenario {
    const char *name;
    void (*series)(Random *random, size_t length, double *values);
    void (*pair)(Random *random, Sample *sample);
} Scenario;

/* All end with {0}. */
extern const Scenario independent_scenarios[], effect_scenarios[], seasonal_scenarios[];

const Scenario *scenario_named(const char *name);
Sample scenario_draw(const Scenario *scenario, Random *random, size_t length);

/* A stationary first-order autoregression of variance 1. */
void red_noise(Random *random, size_t length, double memory, double *values);

/* Adds measurement error. */
void blur(Random *random, size_t length, double sd, double *values);

/* Sums of `width` neighbours, at most 12, in red noise. */
void running_sum(Random *random, size_t length, size_t width, double memory, double *values);

double between(Random *random, double least, double most);
