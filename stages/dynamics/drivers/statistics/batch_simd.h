/* A batch's lanes in registers. For *_simd.c files only. */
#pragma once

#include "pipeline/numerics/vector.h"
#include "stages/dynamics/drivers/statistics/batch.h"

enum {
    PARTS = LANES / SIMD_LANES
};

typedef struct Wide {
    Vector part[PARTS];
} Wide;

#define EACH_PART UNROLLED for (size_t part = 0; part < PARTS; part++)

ALWAYS_INLINE VectorInMemory *part_of(Lanes *lanes, size_t part)
{
    return (VectorInMemory *)lanes + part;
}

ALWAYS_INLINE Wide wide_load(const Lanes *lanes)
{
    Wide wide;
    EACH_PART wide.part[part] = vector_load(lanes->lane + part * SIMD_LANES);
    return wide;
}

ALWAYS_INLINE void wide_store(Lanes *lanes, Wide wide)
{
    EACH_PART *part_of(lanes, part) = wide.part[part];
}

ALWAYS_INLINE Wide wide_times(double factor, Wide wide)
{
    EACH_PART wide.part[part] *= factor;
    return wide;
}

/* sum + factor wide */
ALWAYS_INLINE Wide wide_add_times(Wide sum, double factor, Wide wide)
{
    EACH_PART sum.part[part] = vector_fma(vector_of(factor), wide.part[part], sum.part[part]);
    return sum;
}

/* sum + a b */
ALWAYS_INLINE Wide wide_add_product(Wide sum, Wide a, Wide b)
{
    EACH_PART sum.part[part] = vector_fma(a.part[part], b.part[part], sum.part[part]);
    return sum;
}

ALWAYS_INLINE Vector clamped(Vector x, double most)
{
    return vector_max(vector_min(x, vector_of(most)), vector_of(-most));
}
