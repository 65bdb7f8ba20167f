/* The inner loop of convergence.c. */
#pragma once

#include "stages/dynamics/edm/neighbours.h"
#include "stages/dynamics/edm/skill.h"

enum {
    DRAWS_AT_ONCE = 32,
    MEMBER = 0xff,
    RANKED_MARGIN = 16 /* values that are read past the end of the last row's ranking */
};

/* What all draws share. */
typedef struct RankedTargets {
    Ranking ranking;
    const double *target; /* [row] */

    /* Beside ranking.nearest.rows, each with RANKED_MARGIN more. */
    double *distances, *targets;
} RankedTargets;

/* Libraries of one size. */
typedef struct DrawBlock {
    size_t count;
    uint8_t *members; /* [row][DRAWS_AT_ONCE]: MEMBER or 0. Columns past `count` hold every row */
} DrawBlock;

/* Estimates every row from each library. Fills `predicted` and `products` of sums[draw]. */
SIMD_DECLARE(void, convergence_block, (const RankedTargets *shared, const DrawBlock *block, SkillSums *sums));
