/* Teaches the network the 5% and 95% points of B/k, by the quantile loss. */
#pragma once

#include "pipeline/numerics/random.h"
#include "stages/status/cmsy/network.h"

typedef struct Example {
    double features[FEATURE_COUNT];
    double depletion[MILESTONE_COUNT];
} Example;

Example training_example(Random *random);

/* Gives the example's loss, and adds its derivatives by the weights to `gradient`. */
double training_loss(const Network *network, const Example *example, Network *gradient);

Network training_start(Random *random);

/* Adam, on so many batches of freshly simulated stocks: none is seen twice. */
void training_run(Network *network, Random *random, size_t batches);
