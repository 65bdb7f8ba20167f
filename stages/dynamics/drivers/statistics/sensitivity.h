/* What a test that found nothing is worth, from the p values that it gives for planted effects.
 *
 * These are summed up by one number: the mean of a normal score, at one lag of several, that would give them.
 * That score grows with the effect's r / sqrt(1 - r²), and with the root of the amount of data. */
#pragma once

#include <stddef.h>

/* A link is ruled out if it would give so high a p no more often than this. */
#define RULED_OUT 0.1

#define ENOUGH_POWER 0.8

typedef struct Sensitivity {
    double power;     /* against a moderate effect */
    double ruled_out; /* the least partial correlation that is */
    double shortfall; /* how many times as much data would give ENOUGH_POWER */
} Sensitivity;

/* `p` is the data's own. */
Sensitivity sensitivity_of(const double *planted_p, size_t count, size_t lags, double p);
