/* The tests that Esox's is compared with, on the same simulated pairs. */
#pragma once

#include "tests/measure/drivers/rates.h"

typedef enum Recipe {
    RECIPE_PEARSON,  /* p at most 0.05 at any lag */
    RECIPE_SHUFFLED, /* cross-map skill at its best lag, against shuffled drivers at that lag */
    RECIPE_PHASES,   /* the same against phase surrogates */
    RECIPE_COUNT,
} Recipe;

/* The share of runs in which each reports a driver; NaN for phase surrogates of series with gaps. */
void usual_rates(const Experiment *experiment, const Scenario *scenario, double rates[RECIPE_COUNT]);
