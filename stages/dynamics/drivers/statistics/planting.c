#include "stages/dynamics/drivers/statistics/planting.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    LEAD_IN = 8, /* steps before the first row */
    SLOPE_ROUNDS = 5,
    SLOW_DEGREE = 3,
    ROWS_PER_SLOW_DEGREE = 10,
};

#define MOST_MEMORY 0.9

/* On its scale and without its cycle, with mean 0; NaN in the gaps. */
static double *without_cycle(Arena *arena, const Scale *scale, Cycle cycle, const double *values,
                             size_t length)
{
    const Basis basis = trend_basis(arena, (TrendCycle){0, cycle}, values, length);
    double *const left = trend_deviations(arena, &basis, scale_series(arena, scale, values, length));
    for (size_t t = 0; t < length; t++)
        left[t] = isnan(values[t]) ? NAN : left[t];
    return left;
}

/* The driver `lag` steps before each of the rows and the `lead` steps before them; NaN where it is unknown.
 */
static double *lagged_driver(Arena *arena, const Search *search, size_t lag, size_t lead)
{
    const DriverModel *const driver = &search->driver;
    const double *const own = without_cycle(arena, &driver->scale, driver->trend.cycle,
                                            search->pair.driver + search->first_driver, driver->length);
    double *const lagged = NEW(arena, double, lead + search->row_count);
    for (size_t i = 0; i < lead + search->row_count; i++) {
        const size_t s =
            search->first_row + i - lead - lag - search->first_driver; /* wraps before the start */
        lagged[i] = s < driver->length ? own[s] : NAN;
    }
    return lagged;
}

/* A driver acts whether or not it was measured. */
static void invent_gaps(double *values, size_t length, Random *random)
{
    const double seen = statistics_correlation(values, values + 1, length - 1).r,
                 memory = isnan(seen) ? 0 : seen;
    const double surprise = fmax(0, statistics_sd(values, length)) * sqrt(1 - memory * memory);
    for (size_t t = 1; t < length; t++)
        if (isnan(values[t]))
            values[t] = memory * values[t - 1] + surprise * random_normal(random);
    for (size_t t = length; t-- > 0;)
        if (isnan(values[t]))
            values[t] = (t + 1 < length ? memory * values[t + 1] : 0) + surprise * random_normal(random);
}

static double *surprises_of(Arena *arena, const Search *search, const Random *random, Random *own)
{
    const Baseline *const baseline = &search->baselines[0];
    double *const surprises = NEW(arena, double, LEAD_IN + search->row_count), rows = 0;
    for (size_t r = 0; r < search->row_count; r++)
        rows += search->weights[r] > 0;
    for (size_t i = 0; i < LEAD_IN + search->row_count; i++) {
        Random step = random_branch(random, (uint64_t)search->pair.first_step + search->first_row + i);
        surprises[i] =
            i < LEAD_IN || !(search->weights[i - LEAD_IN] > 0) || !(baseline->size > 0)
                ? random_normal(own)
                : (random_below(&step, 2) ? 1 : -1) * sqrt(rows) * baseline->residuals[i - LEAD_IN];
    }
    return surprises;
}

Search planting_search(Arena *arena, const Search *search, size_t lag, const Random *random)
{
    const size_t rows = search->row_count, length = LEAD_IN + rows;
    Random own = random_branch(random, UINT64_MAX - search->first_row);
    double *const cause = lagged_driver(arena, search, lag, LEAD_IN), *const response =
                                                                          NEW(arena, double, length);
    invent_gaps(cause, length, &own);
    const double *const surprises = surprises_of(arena, search, random, &own);
    const double memory = fmax(-MOST_MEMORY, fmin(MOST_MEMORY, search->persistence));
    const double signal =
        MODERATE_EFFECT / sqrt(1 - MODERATE_EFFECT * MODERATE_EFFECT) / statistics_sd(cause + LEAD_IN, rows);
    double slope = isfinite(signal) ? signal : 0;
    for (size_t round = 0; round < SLOPE_ROUNDS; round++) {
        response[0] = slope * cause[0] / (1 - fmax(0, memory));
        for (size_t i = 1; i < length; i++)
            response[i] = memory * response[i - 1] + slope * cause[i] + surprises[i];
        /* What the last value already holds of the cause is no part of a partial correlation. */
        const double held = statistics_correlation(cause + LEAD_IN, response + LEAD_IN - 1, rows).r;
        slope = fabs(held) < 1 ? signal / sqrt(1 - held * held) : slope;
    }
    for (size_t r = 0; r < rows; r++)
        if (isnan(search->pair.response[search->first_row + r]))
            response[LEAD_IN + r] = NAN;
    return search_with_response(arena, search, response + LEAD_IN);
}

double slow_correlation(const Search *search)
{
    size_t position = 0;
    while (!search->pairs[position])
        position++;
    Arena arena = {0};
    const size_t rows = search->row_count, degree = 1 + search->pairs[position] / ROWS_PER_SLOW_DEGREE;
    double *const x = lagged_driver(&arena, search, search->pair.lags[position], 0);
    double *const y = without_cycle(&arena, &search->scale, search->trend.cycle,
                                    search->pair.response + search->first_row, rows);
    for (size_t r = 0; r < rows; r++)
        if (isnan(x[r] + y[r]))
            x[r] = y[r] = NAN;
    const Basis level = trend_basis(&arena, (TrendCycle){0}, x, rows);
    const Basis slow =
        trend_basis(&arena, (TrendCycle){degree < SLOW_DEGREE ? degree : SLOW_DEGREE}, x, rows);
    const double *const a = trend_deviations(&arena, &level, x), *const b =
                                                                     trend_deviations(&arena, &level, y);
    const double quick = dot_product(trend_deviations(&arena, &slow, x), b, rows);
    const double share =
        (dot_product(a, b, rows) - quick) / sqrt(dot_product(a, a, rows) * dot_product(b, b, rows));
    arena_free(&arena);
    return isfinite(share) ? share : 0;
}
