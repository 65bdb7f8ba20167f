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

/* Lags that are worked on together, a part of the lanes at a time. One alone would leave the processor
 * waiting for each sum. A squad that is not full repeats its last lag. */
typedef struct Squad {
    size_t count;
    size_t lags[SQUAD_SIZE];
    size_t places[SQUAD_SIZE]; /* of their results */
} Squad;

#define EACH_LAG UNROLLED for (size_t m = 0; m < SQUAD_SIZE; m++)

static inline void squad_add(Squad *squad, size_t lag, size_t place)
{
    for (size_t m = squad->count++; m < SQUAD_SIZE; m++) {
        squad->lags[m] = lag;
        squad->places[m] = place;
    }
}

/* After the lag at this position has had its turn. */
static inline bool squad_is_due(const Squad *squad, const Search *search, size_t position)
{
    return squad->count == SQUAD_SIZE || (squad->count > 0 && position + 1 == search->pair.lag_count);
}

/* A blend as one sum of factors[t] values[t][i]. */
typedef struct Terms {
    size_t count;
    double factors[CURVE_MOST_WIDTH];
    Lanes *values[CURVE_MOST_WIDTH];
} Terms;

/* What belongs to the driver one step earlier lies `back` places on in the two arrays. */
ALWAYS_INLINE Terms blend_terms(const Blend *blend, Lanes *linear, Lanes *squared, ptrdiff_t back)
{
    Terms terms = {0};
    for (size_t k = 0; k < blend->squares; k++) {
        terms.factors[terms.count] = blend->square[k];
        terms.values[terms.count++] = squared + (ptrdiff_t)k * back;
    }
    for (size_t k = 0; k < blend->linears; k++) {
        terms.factors[terms.count] = blend->linear[k];
        terms.values[terms.count++] = linear + (ptrdiff_t)k * back;
    }
    return terms;
}
