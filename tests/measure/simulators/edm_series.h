/* Seeded, simulated series for the tests and benchmarks of simplex, the S-map and cross mapping. */
#pragma once

#include "pipeline/base/text.h"
#include "pipeline/numerics/simd.h"

typedef enum Specimen {
    SPECIMEN_CHAOS,  /* the logistic map at 3.8 */
    SPECIMEN_NOISE,  /* independent normal values */
    SPECIMEN_COUNTS, /* 0 to 4, so that ties and exact matches abound */
    SPECIMEN_GAPS,   /* red noise with one value in twelve missing */
    SPECIMEN_RED,    /* an autoregression with a memory of 0.7 */
    SPECIMEN_SKEWED, /* its exponential */
    SPECIMEN_TREND,  /* red noise on a rise of four standard deviations */
    SPECIMEN_WALK,   /* a random walk */
    SPECIMEN_RICKER, /* a chaotic stock, measured with an error of 10% */
} Specimen;

double *specimen(Arena *arena, Specimen kind, size_t length, uint64_t seed);

/* Sugihara and others' (2012) logistic pair, in which x drives y and y does not drive x. */
void specimen_pair(Arena *arena, size_t length, double **x, double **y);

/* Adds CSV rows: `prefix`, the step from 1, and the columns, which end with NULL. A gap is NA. */
void specimen_rows(Text *csv, const char *prefix, size_t length, const double *const *columns);

/* Repeats a statement with each instruction set that the processor has, and ends with the best. */
#define FOR_EACH_SIMD_LEVEL for (SimdLevel level = SIMD_PORTABLE; specimen_try_level(level); level++)
bool specimen_try_level(SimdLevel level);
