/* Simulated stocks under many kinds of fishing, for training the network and testing the production model. */
#pragma once

#include "pipeline/numerics/random.h"
#include "stages/status/cmsy/priors.h"

enum {
    STOCK_MOST_YEARS = 80
};

typedef enum World {
    WORLD_SCHAEFER, /* growth and its noise are as the model assumes */
    WORLD_ROUGH,    /* other production curves, runs of good and bad years, shifts in k, poor early records */
} World;

/* k is 1. */
typedef struct SimulatedStock {
    size_t years;
    double catches[STOCK_MOST_YEARS], index[STOCK_MOST_YEARS]; /* as they are reported */
    double depletion[STOCK_MOST_YEARS];
    PriorRange r_range; /* what an assessor would give */
    double msy, bmsy;
} SimulatedStock;

SimulatedStock simulate_stock(Random *random, World world);
