#include "stages/dynamics/edm/neighbours_simd.h"

#include "pipeline/numerics/vector.h"

void SIMD_NAME(decay_of_roots)(double *values, size_t count)
{
    size_t at = 0;
    for (; at + SIMD_LANES <= count; at += SIMD_LANES)
        vector_store(values + at, vector_decay(vector_sqrt(vector_load(values + at))));
    Vector rest = vector_of(0);
    for (size_t lane = 0; at + lane < count; lane++)
        rest[lane] = values[at + lane];
    rest = vector_decay(vector_sqrt(rest));
    for (size_t lane = 0; at + lane < count; lane++)
        values[at + lane] = rest[lane];
}
