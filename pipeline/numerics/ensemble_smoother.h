/* The ensemble smoother with multiple data assimilation (Emerick and Reynolds, 2013). It moves draws from a
 * prior of many parameters towards the posterior, by regressing the parameters on what they predict. Its
 * steps have the square-root form of Whitaker and Hamill (2002), which adds no noise of its own. */
#pragma once

#include "pipeline/numerics/random.h"

typedef struct Smoothing {
    size_t members, parameters, observations;
    double *values; /* [member][parameter] */
    double *misses; /* [member][observation]: predicted less observed, over the observation's error */
} Smoothing;

/* Standard normal values whose means and correlations are exactly 0. The members must be even in number, and
 * over twice as many as the parameters. */
void smoother_begin(const Smoothing *ensemble, Random random);

/* One step, which takes in 1 / `inflation` of the data; those shares should add up to 1 over the steps. */
void smoother_update(const Smoothing *ensemble, double inflation);
