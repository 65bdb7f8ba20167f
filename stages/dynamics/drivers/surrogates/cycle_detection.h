/* Finds a fixed cycle in a series. */
#pragma once

#include "stages/dynamics/drivers/surrogates/trend_cycle.h"

/* Periods, in steps, that are known or suspected beforehand; 0 for none. */
typedef struct Rhythm {
    double season; /* the steps in a year, if there are several: this cycle is always taken */
    double shared; /* from cycle_shared_period */
} Rhythm;

/* For a series with mean 0 and variance 1. Without a rhythm, a cycle is taken only if it is far more regular
 * than autocorrelation can explain. */
Cycle cycle_find(const double *scaled, size_t length, Rhythm rhythm);

/* The period at which both series cycle, or 0. A cycle that is too weak to be sure of in either series alone
 * would still pass for a link if both had it. Neither may be constant. */
double cycle_shared_period(const double *a, size_t a_length, const double *b, size_t b_length);
