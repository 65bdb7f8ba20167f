/* Cross mapping: a supposed cause is estimated by simplex from the states of its supposed effect. At lag k
 * the state at row t estimates the cause at t - k. Here the library is all usable rows. */
#pragma once

#include "stages/dynamics/edm/state_space.h"

/* Causes that have the same gaps, and so the same library, side by side. */
typedef struct CauseBlock {
    size_t count;
    size_t causes[SIMD_MOST_LANES]; /* their numbers */
    const double *gaps; /* a series with these gaps: the same pointer in all blocks that have them */
    double *values;     /* [step][SIMD_MOST_LANES] */
} CauseBlock;

/* Made once, for any number of effects. */
typedef struct Causes {
    size_t count;
    size_t length;
    CauseBlock *blocks; /* those with the same gaps follow each other */
    size_t block_count;
} Causes;

Causes causes_arrange(Arena *arena, const double *const *series, size_t count, size_t length);

typedef struct CrossSkill {
    size_t n;   /* usable rows */
    double rho; /* NaN with fewer than least_library rows, or if the cause or its estimates are constant */
} CrossSkill;

/* Gives [cause][lag]. */
CrossSkill *cross_map(Arena *arena, const StateSpace *effect, const Causes *causes, const long *lags,
                      size_t lag_count);
