#include "stages/dynamics/drivers/surrogates/innovations.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    LEAST_COMMON_STEPS = 8
};

/* Assumed of areas that overlap too little to tell. Too high a value costs power; too low a value would cost
 * false positives. */
#define UNKNOWN_LIKENESS 0.9

/* The areas' innovations at each step, summed. */
typedef struct Totals {
    double *sums, *counts;
} Totals;

/* The mean of the other areas at each step, with variance 1; NaN where there is none. */
static double *others_mean(Arena *arena, const Totals *totals, const double *own, size_t length)
{
    double *const mean = arena_missing(arena, length);
    for (size_t t = 0; t < length; t++) {
        const bool has = !isnan(own[t]);
        if (totals->counts[t] > has)
            mean[t] = (totals->sums[t] - (has ? own[t] : 0)) / (totals->counts[t] - has);
    }
    const double sd = statistics_sd(mean, length);
    for (size_t t = 0; sd > 0 && t < length; t++)
        mean[t] /= sd;
    return mean;
}

static void fill_pool(const Innovations *pools, const Totals *totals, const Search *search, Random *random,
                      double *pool)
{
    Arena scratch = {0};
    double *const own = arena_missing(&scratch, pools->length);
    const size_t offset = innovations_offset(pools, search);
    for (size_t s = 0; s < search->driver.length; s++)
        own[offset + s] = search->driver.innovations[s];
    const double *const others = others_mean(&scratch, totals, own, pools->length);
    const Correlation seen = statistics_correlation(own, others, pools->length);
    const double likeness = seen.n >= LEAST_COMMON_STEPS && !isnan(seen.r) ? seen.r : UNKNOWN_LIKENESS;
    const double rest = sqrt(fmax(0, 1 - likeness * likeness));
    for (size_t t = 0, i = 0; t < pools->length; t++)
        if (totals->counts[t] > 0)
            pool[i++] = isnan(own[t]) ? likeness * others[t] + rest * random_normal(random) : own[t];
    arena_free(&scratch);
}

Innovations innovations_align(Arena *arena, const Search *searches, size_t count, Random random)
{
    long first = search_driver_start(searches), end = first;
    for (size_t a = 0; a < count; a++) {
        const long start = search_driver_start(&searches[a]), stop = start + (long)searches[a].driver.length;
        first = start < first ? start : first;
        end = stop > end ? stop : end;
    }
    Innovations pools = {
        .first_step = first, .length = (size_t)(end - first), .values = NEW(arena, double *, count)};
    const Totals totals = {NEW(arena, double, pools.length), NEW(arena, double, pools.length)};
    for (size_t a = 0; a < count; a++) {
        const DriverModel *const driver = &searches[a].driver;
        const size_t offset = innovations_offset(&pools, &searches[a]);
        for (size_t s = 0; s < driver->length; s++)
            if (driver->present[s] > 0) {
                pools.size += totals.counts[offset + s] == 0;
                totals.sums[offset + s] += driver->innovations[s];
                totals.counts[offset + s]++;
            }
    }
    for (size_t a = 0; a < count; a++)
        fill_pool(&pools, &totals, &searches[a], &random, pools.values[a] = NEW(arena, double, pools.length));
    return pools;
}
