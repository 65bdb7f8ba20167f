/* The inner loop of neighbours.c. */
#pragma once

#include "pipeline/numerics/simd.h"

/* Replaces each x by exp(-sqrt(x)). */
SIMD_DECLARE(void, decay_of_roots, (double *values, size_t count));
