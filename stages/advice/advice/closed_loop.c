#include "stages/advice/advice/closed_loop.h"

#include <string.h>

/* Of logarithms: a lasting shift in recruitment, the yearly errors of the mean length and of the catch taken,
 * and how much some fleets overshoot for good. */
static const double shift_sd = 0.16, length_sd = 0.025, taken_sd = 0.1, overshoot_sd = 0.1;

/* A fleet gives up before its harvest rate is so many times that at MSY. */
static const double most_effort = 4;

static Future future_of(const DrawnStock *stock, double index_sd, const double *lifts, Random *random)
{
    Future future = {stock};
    const double memory = stock->recruit_memory, sd = stock->recruit_sd,
                 shift = shift_sd * random_normal(random);
    const double overshoot = overshoot_sd * fmax(random_normal(random), 0) + log1p(stock->still_unreported);
    double luck = stock->luck;
    for (size_t t = 0; t < TRIAL_YEARS; t++) {
        luck = memory * luck + sqrt(1 - memory * memory) * sd * random_normal(random);
        future.recruits[t] = exp(luck - sd * sd / 2 + shift);
        future.growth[t] = exp(lifts[t]);
        future.index[t] = exp(index_sd * random_normal(random));
        future.lengths[t] = exp(length_sd * random_normal(random));
        future.taken[t] = exp(overshoot + taken_sd * random_normal(random) - taken_sd * taken_sd / 2);
    }
    return future;
}

Trial trial_draw(Arena *arena, const StockEnsemble *ensemble, size_t first, size_t stride,
                 const double lifts[TRIAL_YEARS], Random random)
{
    Trial trial = {0, NEW(arena, Future, ensemble->count), .interval = 1, .scored_until = TRIAL_YEARS};
    for (size_t i = first; i < ensemble->count; i += stride)
        trial.futures[trial.count++] =
            future_of(&ensemble->stocks[i], ensemble->known->index_sd, lifts, &random);
    return trial;
}

static void observe(const Future *future, const HarvestRule *rule, size_t year, const double *numbers,
                    double catchable, double per_length, RuleData *data)
{
    const DrawnStock *const stock = future->stock;
    memmove(data->index, data->index + 1, (RULE_YEARS - 1) * sizeof(double));
    data->index[RULE_YEARS - 1] =
        exp(stock->log_q + drawn_log_index(stock, catchable, (double)year + 1)) * future->index[year];
    if (rule->name == RULE_RFB)
        data->length_ratio =
            per_length * population_lengths(&stock->population, numbers).mean * future->lengths[year];
}

/* Gives sums over the years, and the mean change. */
static TrialScores follow(const Trial *trial, const Future *future, const HarvestRule *rule, double *spawners)
{
    const DrawnStock *const stock = future->stock;
    const Population *const population = &stock->population;
    const double highest = fmin(most_effort * stock->best.rate, largest_harvest_rate);
    double numbers[POPULATION_AGES], changes = 0;
    memcpy(numbers, stock->numbers, sizeof numbers);
    const double per_length =
        rule->name == RULE_RFB ? trial->now.length_ratio / population_lengths(population, numbers).mean : NAN;
    RuleData data = trial->now;
    TrialScores sums = {0};
    for (size_t t = 0; t < trial->scored_until; t++) {
        if (t % trial->interval == 0) {
            const double advice = rule_apply(rule, &data).tonnes,
                         next = isnan(advice) ? data.previous : advice;
            sums.change +=
                t && next != data.previous ? fabs(next - data.previous) / fmax(next, data.previous) : 0;
            changes += t > 0;
            data.previous = next;
            data.is_first = false;
        }
        const double catchable = population_sum(population, numbers, population->catchable);
        const double rate = fmin(data.previous * future->taken[t] / (stock->tonnes * catchable), highest);
        if (isnan(rule->fixed))
            observe(future, rule, t, numbers, catchable, per_length, &data);
        const double state =
            population_step(population, rate, future->recruits[t], numbers) / stock->best.spawners;
        for (size_t age = 0; future->growth[t] != 1 && age < population->ages; age++)
            numbers[age] *= future->growth[t];
        if (spawners)
            spawners[t * trial->count] = state;
        sums.risk += t >= GRACE_YEARS && state < risk_level;
        sums.yield += rate * catchable / stock->best.yield;
    }
    sums.change /= fmax(changes, 1);
    return sums;
}

TrialScores trial_run(const Trial *trial, const HarvestRule *rule, double *spawners)
{
    Arena arena = {0};
    TrialScores *const each = NEW(&arena, TrialScores, trial->count), mean = {0};
#pragma omp parallel for schedule(static)
    for (size_t i = 0; i < trial->count; i++)
        each[i] = follow(trial, &trial->futures[i], rule, spawners ? spawners + i : NULL);
    for (size_t i = 0; i < trial->count; i++)
        mean =
            (TrialScores){mean.risk + each[i].risk, mean.yield + each[i].yield, mean.change + each[i].change};
    arena_free(&arena);
    const double years = (double)(trial->count * (trial->scored_until - GRACE_YEARS));
    return (TrialScores){mean.risk / years, mean.yield / (double)(trial->count * trial->scored_until),
                         mean.change / (double)trial->count};
}
