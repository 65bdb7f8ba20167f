/* The inner loop of cross_map.c. */
#pragma once

#include "stages/dynamics/edm/cross_map.h"
#include "stages/dynamics/edm/neighbours.h"
#include "stages/dynamics/edm/skill.h"

/* Estimates all causes of a block through the same neighbours. Fills sums[SIMD_MOST_LANES]. */
SIMD_DECLARE(void, cross_map_block,
             (const Neighbours *neighbours, const CauseBlock *block, long lag, SkillSums *sums));
