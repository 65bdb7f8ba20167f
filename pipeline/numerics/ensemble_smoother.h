/* The ensemble smoother with multiple data assimilation (Emerick and Reynolds, 2013). It moves draws from a
 * prior of many parameters towards the posterior, by regressing the parameters on what they predict. */
#pragma once

#include "pipeline/numerics/random.h"

typedef struct Smoothing {
    size_t members, parameters, observations;
    double *values; /* [member][parameter] */
    double *misses; /* [member][observation]: predicted less observed, over the observation's error */
} Smoothing;

/* One step, which takes in 1 / `inflation` of the data; those shares should add up to 1 over the steps.
 * Without `random` the observations are taken as exact. */
void smoother_update(const Smoothing *ensemble, double inflation, Random *random);
