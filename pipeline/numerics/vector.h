/* Operations on the Vector of simd.h that C has no operator for. For *_simd.c files only. */
#pragma once

#include "pipeline/numerics/simd.h"

#include <math.h>
#include <stdbool.h>

#if defined(__AVX2__)
#include <immintrin.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#endif

#if defined(__AVX512F__)
#define VECTOR_INTRINSIC(name) _mm512_##name##_pd
#elif defined(__AVX2__)
#define VECTOR_INTRINSIC(name) _mm256_##name##_pd
#elif defined(__SSE2__)
#define VECTOR_INTRINSIC(name) _mm_##name##_pd
#endif

/* Before a loop of a few turns that are known when compiling, so that its arrays stay in registers. */
#define UNROLLED _Pragma("GCC unroll 16")
#define ALWAYS_INLINE static inline __attribute__((always_inline))

typedef uint64_t VectorBits __attribute__((vector_size(SIMD_LANES * sizeof(double)), aligned(8)));

/* Only to point with: at memory that is also read or written as doubles. */
typedef double VectorInMemory __attribute__((vector_size(sizeof(Vector)), aligned(8), may_alias));

static inline Vector vector_of(double value)
{
    return value - (Vector){0};
}

static inline Vector vector_load(const double *values)
{
    return *(const VectorInMemory *)values;
}

static inline void vector_store(double *values, Vector vector)
{
    *(VectorInMemory *)values = vector;
}

/* Keeps a vector that is used several times in a register. gcc would load it again for each use. */
static inline Vector vector_held(Vector vector)
{
#if defined(__AVX2__)
    __asm__("" : "+v"(vector));
#endif
    return vector;
}

/* a b + c, rounded once where the processor can. */
static inline Vector vector_fma(Vector a, Vector b, Vector c)
{
#if defined(__AVX2__)
    return VECTOR_INTRINSIC(fmadd)(a, b, c);
#else
    return a * b + c;
#endif
}

static inline double vector_sum(Vector a)
{
#if defined(__AVX512F__)
    return _mm512_reduce_add_pd(a);
#elif defined(__AVX2__)
    const __m128d halves = _mm256_castpd256_pd128(a) + _mm256_extractf128_pd(a, 1);
    return halves[0] + halves[1];
#else
    return a[0] + a[1];
#endif
}

static inline Vector vector_select(VectorMask mask, Vector yes, Vector no)
{
    return (Vector)((mask & (VectorMask)yes) | (~mask & (VectorMask)no));
}

/* `yes` in the lanes whose bit is set. Bits past the last lane are ignored. */
static inline Vector vector_select_bits(unsigned bits, Vector yes, Vector no)
{
#if defined(__AVX512F__)
    return _mm512_mask_blend_pd((__mmask8)bits, no, yes);
#elif defined(__AVX2__)
    const __m256i signs = _mm256_sllv_epi64(_mm256_set1_epi32((int)bits), _mm256_set_epi64x(60, 61, 62, 63));
    return _mm256_blendv_pd(no, yes, _mm256_castsi256_pd(signs));
#else
    static const VectorMask masks[] = {{0, 0}, {-1, 0}, {0, -1}, {-1, -1}};
    return vector_select(masks[bits & 3], yes, no);
#endif
}

/* A bit for each lane in which a < b. */
static inline unsigned vector_less_bits(Vector a, Vector b)
{
#if defined(__AVX512F__)
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
#elif defined(__SSE2__)
    return (unsigned)VECTOR_INTRINSIC(movemask)((Vector)(a < b));
#else
    return (a[0] < b[0] ? 1U : 0U) | (a[1] < b[1] ? 2U : 0U);
#endif
}

/* a < b ? yes : no */
static inline Vector vector_if_less(Vector a, Vector b, Vector yes, Vector no)
{
#if defined(__AVX512F__)
    return vector_select_bits(vector_less_bits(a, b), yes, no);
#else
    return vector_select(a < b, yes, no);
#endif
}

/* Both give `b` if either is NaN. */
static inline Vector vector_min(Vector a, Vector b)
{
#if defined(VECTOR_INTRINSIC)
    return VECTOR_INTRINSIC(min)(a, b);
#else
    return vector_select(a < b, a, b);
#endif
}

static inline Vector vector_max(Vector a, Vector b)
{
#if defined(VECTOR_INTRINSIC)
    return VECTOR_INTRINSIC(max)(a, b);
#else
    return vector_select(a > b, a, b);
#endif
}

static inline Vector vector_abs(Vector a)
{
    return (Vector)((VectorMask)a & INT64_MAX);
}

static inline Vector vector_sqrt(Vector a)
{
#if defined(VECTOR_INTRINSIC)
    return VECTOR_INTRINSIC(sqrt)(a);
#else
    return (Vector){sqrt(a[0]), sqrt(a[1])};
#endif
}

/* exp(-x) for x >= -700, infinity included, to a few units in the last place. It is 0 from x = 700, where
 * subnormal numbers are about to begin. */
static inline Vector vector_decay(Vector x)
{
    /* -x = n ln 2 + r. Adding 1.5 * 2^52 rounds to a whole number and leaves it in the lowest bits. */
    const Vector shifter = vector_of(0x1.8p52);
    const Vector shifted = vector_fma(x, vector_of(-M_LOG2E), shifter);
    const Vector n = shifted - shifter;
    const Vector coarse = vector_fma(n, vector_of(-0x1.62e42feep-1), -x);
    const Vector r = vector_fma(n, vector_of(-0x1.a39ef35793c76p-33), coarse);

    /* Taylor's series to r^12, as its even and odd halves, which do not wait for each other. */
    static const double even_terms[] = {1 / 3628800.0, 1 / 40320.0, 1 / 720.0, 1 / 24.0, 1 / 2.0, 1};
    static const double odd_terms[] = {1 / 362880.0, 1 / 5040.0, 1 / 120.0, 1 / 6.0, 1};
    const Vector square = r * r;
    Vector even = vector_of(1 / 479001600.0);
    Vector odd = vector_of(1 / 39916800.0);
    UNROLLED
    for (size_t i = 0; i < 6; i++)
        even = vector_fma(even, square, vector_of(even_terms[i]));
    UNROLLED
    for (size_t i = 0; i < 5; i++)
        odd = vector_fma(odd, square, vector_of(odd_terms[i]));
    const Vector power = (Vector)((VectorBits)vector_fma(odd, r, even) + ((VectorBits)shifted << 52));
    return vector_if_less(x, vector_of(700), power, vector_of(0));
}

/* exp(x), which is held at that of 700 beyond it. */
static inline Vector vector_exp(Vector x)
{
    return vector_decay(vector_max(vector_of(-700), -x));
}

/* ln x for a positive normal number, to about 1e-14. */
static inline Vector vector_log(Vector x)
{
    /* x = 2^n m, with m within a factor of the root of 2 from 1. The bits of n go into those of 2^52. */
    const VectorBits biased = ((VectorBits)x + (0x3ff0000000000000 - 0x3fe6a09e667f3bcd)) >> 52;
    const Vector n = (Vector)(biased | 0x4330000000000000) - (0x1p52 + 1023);
    const Vector m = (Vector)((VectorBits)x - ((biased - 1023) << 52));
    const Vector z = (m - 1) / (m + 1), square = z * z;
    Vector series = vector_of(2 / 15.0);
    UNROLLED
    for (int odd = 13; odd > 0; odd -= 2)
        series = vector_fma(series, square, vector_of(2.0 / odd));
    return vector_fma(n, vector_of(M_LN2), z * series);
}
