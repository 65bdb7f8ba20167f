#include "stages/dynamics/drivers/statistics/null_distribution.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

/* More surrogates are drawn until so many have matched the data: 40 of the first round mean that p is at
 * least 0.2, which no further digit would change. */
static const struct {
    size_t surrogates, enough;
} rounds[] = {{199, 40}, {999, 20}, {SURROGATES_MOST_AUTO, 0}};

NullDraws null_begin(Arena *arena, size_t handicap, double first, double second)
{
    const NullDraws null = {arena, handicap, 0, NEW(arena, double, 1), NEW(arena, double, 1)};
    null.first[0] = first;
    null.second[0] = second;
    return null;
}

size_t null_grow(NullDraws *null, size_t surrogates)
{
    const size_t batches = (surrogates + LANES - 1) / LANES;
    null->first = arena_resize(null->arena, null->first, 1 + batches * LANES, sizeof(double));
    null->second = arena_resize(null->arena, null->second, 1 + batches * LANES, sizeof(double));
    null->surrogates = surrogates;
    return batches;
}

void null_store(const NullDraws *null, size_t batch, const Lanes *first, const Lanes *second)
{
    memcpy(null->first + 1 + batch * LANES, first, sizeof *first);
    memcpy(null->second + 1 + batch * LANES, second, sizeof *second);
}

/* Ties count against the data, and a surrogate that repeats the data but for rounding is a tie. */
static size_t data_rank(const NullDraws *null, const double *values)
{
    const double least = values[0] - 1e-9 * fabs(values[0]);
    size_t rank = 0;
    for (size_t i = 0; i <= null->surrogates; i++)
        rank += values[i] >= least;
    return rank;
}

/* The values above this one are those that rank `rank` or better. */
static double value_below_rank(const NullDraws *null, const double *values, size_t rank)
{
    const size_t count = null->surrogates + 1;
    if (rank >= count)
        return -INFINITY;
    Arena arena = {0};
    double *const copy = memcpy(NEW(&arena, double, count), values, count * sizeof *values);
    const double value = gsl_stats_select(copy, 1, count, count - 1 - rank);
    arena_free(&arena);
    return value;
}

bool null_second_leads(const NullDraws *null)
{
    return null->handicap * data_rank(null, null->second) < data_rank(null, null->first);
}

/* Where the two scores are equal the first statistic wins, so that p can reach 1 / (surrogates + 1). */
static size_t as_good(const NullDraws *null)
{
    const bool second_leads = null_second_leads(null);
    const size_t score =
        second_leads ? null->handicap * data_rank(null, null->second) : data_rank(null, null->first);
    const double first_bar = value_below_rank(null, null->first, score);
    const double second_bar = value_below_rank(null, null->second, (score - !second_leads) / null->handicap);
    size_t count = 0;
    for (size_t i = 0; i <= null->surrogates; i++)
        count += null->first[i] > first_bar || null->second[i] > second_bar;
    return count;
}

double null_p(const NullDraws *null)
{
    return (double)as_good(null) / (double)(null->surrogates + 1);
}

size_t null_next(const NullDraws *null, size_t wanted)
{
    if (wanted != SURROGATES_AUTO)
        return wanted;
    for (size_t i = 0; i < COUNT_OF(rounds); i++)
        if (rounds[i].surrogates > null->surrogates ||
            (rounds[i].surrogates == null->surrogates && as_good(null) > rounds[i].enough))
            return rounds[i].surrogates;
    return null->surrogates;
}

double null_critical(const NullDraws *null)
{
    const double share = SIGNIFICANT * (double)null->handicap / (double)(null->handicap + 1);
    const size_t rank = (size_t)lround(share * (double)(null->surrogates + 1));
    const double bar = value_below_rank(null, null->first, rank ? rank - 1 : 0);
    /* The data are no part of the null distribution. */
    return null->first[0] >= bar ? value_below_rank(null, null->first, rank) : bar;
}
