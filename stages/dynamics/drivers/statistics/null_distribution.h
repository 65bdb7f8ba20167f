/* The p value of two statistics at once, from their values in the data and in surrogates. */
#pragma once

#include "pipeline/base/arena.h"
#include "stages/dynamics/drivers/statistics/batch.h"

enum {
    SURROGATES_AUTO = 0,
    SURROGATES_MOST_AUTO = 9999,
};

#define SIGNIFICANT 0.05

/* Draw 0 is the data. Each draw is ranked on both statistics, and scores the better of its rank on the first
 * and `handicap` times its rank on the second. The second so gets a small share of the false positives. */
typedef struct NullDraws {
    Arena *arena;
    size_t handicap;
    size_t surrogates;
    double *first, *second;
} NullDraws;

NullDraws null_begin(Arena *arena, size_t handicap, double first, double second);

/* Makes room for so many surrogates in all, and gives the number of batches that hold them. */
size_t null_grow(NullDraws *null, size_t surrogates);

/* Different batches may be stored from different threads. */
void null_store(const NullDraws *null, size_t batch, const Lanes *first, const Lanes *second);

/* How many surrogates the null distribution should have next; as many as it has, once p is known well enough.
 * `wanted` is a fixed number or SURROGATES_AUTO. */
size_t null_next(const NullDraws *null, size_t wanted);

/* The share of the draws that score at least as well as the data. */
double null_p(const NullDraws *null);

/* Whether the data owe their score to the second statistic. */
bool null_second_leads(const NullDraws *null);

/* What the first statistic must exceed for p to be SIGNIFICANT. */
double null_critical(const NullDraws *null);
