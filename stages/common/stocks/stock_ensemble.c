#include "stages/common/stocks/stock_ensemble.h"

#include "pipeline/numerics/ensemble_smoother.h"
#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_sort_double.h>

enum {
    MOST_OBSERVATIONS = 2 * KNOWN_YEARS + 3 * KNOWN_LENGTH_YEARS + 2,
    RECENT_YEARS = 8, /* that set a stock's size in tonnes, and its catchability */
    MATCHING_STEPS = 3,
};

/* Their inverses add up to 1. The first steps are short, since the stocks are then far from the data. */
static const double inflations[] = {160, 40, 12, 6, 4, 1 / 0.46875};
static const double catch_sd = 0.12, least_catch_share = 0.01, farthest_miss = 40, longest_move = 0.6;

/* A sample of lengths says no more than so many independent fish. */
static const double most_fish = 120;

static size_t size_of(const KnownStock *known)
{
    return DRAWN_TRAITS + 2 * known->years;
}

/* The catches' logarithms; NaN for those too small to say anything of the stock. */
static void log_catches(const KnownStock *known, double *logs)
{
    const double least = least_catch_share * statistics_mean(known->catches, known->years);
    for (size_t t = 0; t < known->years; t++)
        logs[t] = known->catches[t] > least ? log(known->catches[t]) : NAN;
}

/* The mean of observed less predicted, over the last `most` years that have a value. */
static double level_of(const double *observed, const double *predicted, size_t years, size_t most)
{
    double sum = 0;
    size_t count = 0;
    for (size_t t = years; t-- > 0 && count < most;)
        if (!isnan(observed[t]))
            sum += observed[t] - predicted[t], count++;
    return sum / (double)count;
}

static double *add_series(double *miss, const double *observed, const double *predicted, size_t years,
                          double sd)
{
    const double level = level_of(observed, predicted, years, years);
    for (size_t t = 0; t < years; t++)
        if (!isnan(observed[t]))
            *miss++ = (predicted[t] + level - observed[t]) / sd;
    return miss;
}

/* Gives their number. */
static size_t find_misses(const KnownStock *known, const double *catches, const DrawnStock *stock,
                          double *misses)
{
    double *miss = add_series(misses, catches, stock->catches, known->years, catch_sd);
    miss = add_series(miss, known->index, stock->index, known->years, known->index_sd);
    for (size_t i = 0; i < known->length_years; i++) {
        const LengthShape seen = known->lengths[i].shape, own = stock->lengths[i];
        const double fish = 1 / (1 / known->lengths[i].fish + 1 / most_fish);
        *miss++ = (own.mean - seen.mean) / seen.sd * sqrt(fish);
        *miss++ = log(own.sd / seen.sd) * sqrt(2 * fish);
        *miss++ = (own.skewness - seen.skewness) * sqrt(fish / 6);
    }
    if (known->ages.first)
        *miss++ = (stock->z - known->ages.z.mean) / known->ages.z.sd;
    if (!isnan(known->start.mean))
        *miss++ = (log(stock->start) - known->start.mean) / known->start.sd;
    for (double *each = misses; each < miss; each++)
        *each = fmax(fmin(*each, farthest_miss), -farthest_miss);
    return (size_t)(miss - misses);
}

/* Lives each stock's past anew. `misses` has room for MOST_OBSERVATIONS each; gives the number that each has.
 */
static size_t relive(const StockEnsemble *ensemble, bool is_final, double *misses)
{
    const KnownStock *const known = ensemble->known;
    double course[KNOWN_YEARS], catches[KNOWN_YEARS];
    drawn_fishing_course(known, course);
    log_catches(known, catches);
    size_t seen = 0;
    for (size_t i = 0; i < ensemble->count; i++) {
        DrawnStock *const stock = &ensemble->stocks[i];
        drawn_stock(known, course, ensemble->normals + i * size_of(known), stock);
        seen = misses ? find_misses(known, catches, stock, misses + i * seen) : 0;
        if (!is_final)
            continue;
        stock->tonnes = exp(level_of(catches, stock->catches, known->years, RECENT_YEARS));
        stock->log_q = level_of(known->index, stock->index, known->years, RECENT_YEARS);
    }
    return seen;
}

StockEnsemble ensemble_draw(Arena *arena, const KnownStock *known, size_t count, Random random)
{
    const size_t size = size_of(known);
    StockEnsemble ensemble = {known, count, NEW(arena, DrawnStock, count), NEW(arena, double, count *size)};
    smoother_begin(&(Smoothing){count, size, .values = ensemble.normals}, random);
    double *const misses = NEW(arena, double, count *MOST_OBSERVATIONS), *const sizes =
                                                                             NEW(arena, double, count);
    for (size_t step = 0; step < COUNT_OF(inflations); step++)
        smoother_update(&(Smoothing){count, size, relive(&ensemble, false, misses), ensemble.normals, misses},
                        inflations[step]);
    const size_t seen = relive(&ensemble, true, misses);
    for (size_t i = 0; i < count * seen; i++)
        sizes[i / seen] += misses[i] * misses[i] / (double)seen;
    ensemble.misfit = sqrt(statistics_quantile(sizes, count, 0.5));
    return ensemble;
}

double *ensemble_spawners(Arena *arena, const StockEnsemble *ensemble)
{
    double *const logs = NEW(arena, double, ensemble->count);
    for (size_t i = 0; i < ensemble->count; i++)
        logs[i] = log(ensemble->stocks[i].last_spawners / ensemble->stocks[i].best.spawners);
    return logs;
}

/* The direction is that in which the stocks' numbers go with their spawners, as they fit the data. */
void ensemble_match(StockEnsemble *ensemble, const double *wanted)
{
    Arena arena = {0};
    const size_t count = ensemble->count, size = size_of(ensemble->known);
    const double *states = ensemble_spawners(&arena, ensemble);
    const double mean = statistics_mean(states, count),
                 squares = pow(statistics_sd(states, count), 2) * (double)(count - 1);
    size_t *const order = NEW(&arena, size_t, count);
    gsl_sort_index(order, states, 1, count);
    double *const direction = NEW(&arena, double, size);
    for (size_t i = 0; i < count * size; i++)
        direction[i % size] += ensemble->normals[i] * (states[i / size] - mean) / squares;
    for (size_t step = 0; step < MATCHING_STEPS; step++) {
        for (size_t rank = 0; rank < count; rank++) {
            const double move = fmax(fmin(wanted[rank] - states[order[rank]], longest_move), -longest_move);
            for (size_t j = 0; j < size; j++)
                ensemble->normals[order[rank] * size + j] += move * direction[j];
        }
        relive(ensemble, true, NULL);
        states = ensemble_spawners(&arena, ensemble);
    }
    arena_free(&arena);
}
