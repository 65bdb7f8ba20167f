#include "stages/biology/ageing/readings.h"

#include "stages/biology/distinct.h"
#include "stages/common/counted_line.h"

#include <math.h>

/* Fish of one pool have the same key. `leans` is a fish's count, signed by which reading is the higher. */
static TestResult symmetry(Arena *arena, size_t rows, const double *keys, const double *leans)
{
    const Distinct pools = distinct_values(arena, keys, rows);
    double *const excess = NEW(arena, double, pools.count), *const fish = NEW(arena, double, pools.count),
                  statistic = 0;
    for (size_t i = 0; i < rows; i++) {
        excess[pools.places[i]] += leans[i];
        fish[pools.places[i]] += fabs(leans[i]);
    }
    for (size_t i = 0; i < pools.count; i++)
        statistic += excess[i] * excess[i] / fish[i];
    return chi_square_test(statistic, (double)pools.count);
}

static Estimate percentage(double part, double n)
{
    const Estimate share = estimate_counted_share(part, n);
    return (Estimate){100 * share.value, 100 * share.se, 100 * share.low, 100 * share.high};
}

Precision readings_compare(Arena *arena, size_t rows, const double *first, const double *second,
                           const double *counts)
{
    double *const leans = NEW(arena, double, rows), *const gaps = NEW(arena, double, rows),
                  *const pairs = NEW(arena, double, rows);
    Moments error = {0}, difference = {0};
    double same = 0, near = 0;
    size_t apart = 0;
    for (size_t i = 0; i < rows; i++) {
        const double gap = fabs(first[i] - second[i]);
        moments_add(&error, gap > 0 ? 100 * gap / (first[i] + second[i]) : 0, counts[i]);
        moments_add(&difference, first[i] - second[i], counts[i]);
        same += gap == 0 ? counts[i] : 0;
        near += gap <= 1 + 1e-9 ? counts[i] : 0;
        if (gap == 0)
            continue;
        leans[apart] = copysign(counts[i], first[i] - second[i]);
        gaps[apart] = round(1e3 * gap);
        pairs[apart] = 1e7 * round(1e3 * fmin(first[i], second[i])) + gaps[apart];
        apart++;
    }
    Estimate ape = moments_mean(&error);
    ape.low = ape.low < 0 ? 0 : ape.low;
    return (Precision){error.n,
                       percentage(same, error.n),
                       percentage(near, error.n),
                       ape,
                       {M_SQRT2 * ape.value, M_SQRT2 * ape.se, M_SQRT2 * ape.low, M_SQRT2 * ape.high},
                       moments_mean(&difference),
                       value_test(moments_mean(&difference), 0, error.n - 1),
                       symmetry(arena, apart, NEW(arena, double, apart), leans),
                       symmetry(arena, apart, gaps, leans),
                       symmetry(arena, apart, pairs, leans)};
}
