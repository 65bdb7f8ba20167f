/* Vector code that is chosen at run time.
 *
 * A file named *_simd.c is compiled once for each instruction set. It works on `Vector`, whose width
 * follows the set, and defines its functions as SIMD_NAME(f). Its header declares them with
 * SIMD_DECLARE(type, f, (parameters)), and callers write SIMD_PICK(f)(arguments). Data that cross this
 * border are laid out for SIMD_MOST_LANES, which every width divides. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum SimdLevel {
    SIMD_PORTABLE,
    SIMD_AVX2,
    SIMD_AVX512,
} SimdLevel;

/* The best that the processor has, but no more than ESOX_SIMD (portable, avx2, avx512) or simd_limit. */
SimdLevel simd_level(void);

/* For tests. Not while other threads run. */
void simd_limit(SimdLevel most);

enum {
    SIMD_MOST_LANES = 8,
#if defined(__AVX512F__)
    SIMD_LANES = 8,
#elif defined(__AVX2__)
    SIMD_LANES = 4,
#else
    SIMD_LANES = 2,
#endif
};

/* Needs no more alignment than a double. A type that is passed by value must not be `may_alias` as well as
 * `aligned`: gcc 14 for arm64 stops with an internal error. See VectorInMemory in vector.h. */
typedef double Vector __attribute__((vector_size(SIMD_LANES * sizeof(double)), aligned(8)));

/* What a comparison of two Vectors gives: all bits set where it holds. */
typedef int64_t VectorMask __attribute__((vector_size(SIMD_LANES * sizeof(double)), aligned(8)));

#ifndef SIMD_LEVEL
#define SIMD_LEVEL portable
#endif
#define SIMD_PASTE(name, level) name##_##level
#define SIMD_EXPAND(name, level) SIMD_PASTE(name, level)
#define SIMD_NAME(name) SIMD_EXPAND(name, SIMD_LEVEL)

#define SIMD_DECLARE(type, name, parameters)                                                                 \
    type name##_portable parameters;                                                                         \
    type name##_avx2 parameters;                                                                             \
    type name##_avx512 parameters

#if defined(__x86_64__)
#define SIMD_PICK(name)                                                                                      \
    (simd_level() == SIMD_AVX512 ? name##_avx512 : simd_level() == SIMD_AVX2 ? name##_avx2 : name##_portable)
#else
#define SIMD_PICK(name) name##_portable
#endif
