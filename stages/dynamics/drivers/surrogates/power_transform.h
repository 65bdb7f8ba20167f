/* The scales on which a series may be analysed: as it is, its square root, or its logarithm. */
#pragma once

#include "pipeline/base/arena.h"

typedef enum Power {
    POWER_PLAIN,
    POWER_ROOT,
    POWER_LOG,
    POWER_COUNT,
} Power;

/* scaled = (power(value / unit + offset) - centre) / spread, which has mean 0 and variance 1. */
typedef struct Scale {
    Power power;
    double unit, offset, centre, spread;
} Scale;

/* Fills `scales` with those that suit the values, plain first, and gives their number. The values must not
 * be constant. */
size_t scale_candidates(const double *values, size_t length, Scale scales[POWER_COUNT]);

double scale_apply(const Scale *scale, double value);
double scale_undo(const Scale *scale, double scaled);
double *scale_series(Arena *arena, const Scale *scale, const double *values, size_t length);

/* The logarithm of the scale's slope, up to a constant that all scales of one series share. Summed over the
 * values, it makes likelihoods on different scales comparable. */
double scale_log_slope(const Scale *scale, double value);
