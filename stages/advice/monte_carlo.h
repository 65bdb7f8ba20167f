/* Values with their draws, as the stages that give advice carry uncertainty through. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/numerics/estimate.h"
#include "pipeline/numerics/random.h"

enum {
    DRAW_COUNT = 200,
    DRAWN_SIZE = DRAW_COUNT + 1
};

/* of[0] is the estimate. INFINITY is a reference point that is never reached, and NaN is not known. */
typedef struct Drawn {
    double of[DRAWN_SIZE];
} Drawn;

Drawn drawn_fixed(double value);

/* 0, then evenly spaced normal quantiles in random order. */
Drawn drawn_normal(Random random);

/* Lognormal, with that standard deviation of the logarithm. */
Drawn drawn_around(double value, double error, Random random);

/* No interval where the draws are all alike, and no upper end where too many are infinite. */
Estimate drawn_estimate(const Drawn *drawn);

/* "0.44 (0.30 to 0.71)", "0.44 (0.30 or more)", or `lacking` where there is no value. */
const char *drawn_words(Arena *arena, Estimate estimate, int digits, const char *lacking);
