/* Total mortality from the numbers caught at each age. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"
#include "pipeline/numerics/estimate.h"

/* counts[age] for the whole ages from 0 to `ages` - 1. */
typedef struct AgeCounts {
    size_t ages;
    double *counts;
} AgeCounts;

typedef struct AgeSpan {
    size_t first, last; /* inclusive */
} AgeSpan;

/* Fractions of a year are dropped. */
AgeCounts age_counts(Arena *arena, const double *ages, const double *counts, size_t rows);

/* From the most abundant age to the oldest. Stragglers would flatten the curve, so it ends at an age without
 * fish if under 1% come after. */
AgeSpan age_span_choose(const AgeCounts *catch);

typedef struct AgeCurve {
    Estimate z, intercept;
    double r2;
} AgeCurve;

/* The line through the logarithms of the counts; absent ages are skipped. False for fewer than three. */
MUST_USE bool age_catch_curve(Arena *arena, const AgeCounts *catch, AgeSpan span, AgeCurve *curve);

/* Whether the counts in the span are whole numbers, and so can be numbers of fish. */
bool age_counts_whole(const AgeCounts *catch, AgeSpan span);

/* The bias-corrected Z. Its error is widened where the counts scatter more than chance allows. NaN for fewer
 * than three ages. */
Estimate chapman_robson(const AgeCounts *catch, AgeSpan span);

/* How the Z of each method changes with the count at each age. */
const double *age_curve_slopes(Arena *arena, const AgeCounts *catch, AgeSpan span);
const double *chapman_robson_slopes(Arena *arena, const AgeCounts *catch, AgeSpan span);
