/* The loops of growth_types.c over classes and groups. */
#pragma once

#include "pipeline/numerics/simd.h"
#include "stages/common/growth_types.h"

/* Fills `passage`, and `eggs` if there are any. `sizes` are the groups' shares of linf. */
SIMD_DECLARE(void, types_grow, (const GrowthTypes *types, const Life *life, const double *sizes));

SIMD_DECLARE(void, types_survive, (const GrowthTypes *types));
SIMD_DECLARE(void, types_slopes,
             (const GrowthTypes *types, const double *by_inside, double *carried, double *by_total));

/* Those laid in the state that types_survive leaves. */
SIMD_DECLARE(double, types_eggs, (const GrowthTypes *types));
