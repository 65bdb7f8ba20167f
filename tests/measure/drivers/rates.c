#include "tests/measure/drivers/rates.h"

#include "pipeline/numerics/statistics.h"
#include "stages/data/series/hidden_season.h"
#include "stages/dynamics/drivers/verdicts/stand_in.h"

#include <math.h>
#include <string.h>

enum {
    AREAS = 6,
    SURROGATES = 199,
};

Random experiment_stream(const Experiment *experiment, const char *name, size_t run)
{
    const Random named = RANDOM_STREAM(experiment->seed, name),
                 sized = random_branch(&named, experiment->years);
    return random_branch(&sized, run);
}

Pair experiment_pair(const Sample *sample)
{
    static const size_t lags[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    return (Pair){.response = sample->response,
                  .driver = sample->driver,
                  .length = sample->length,
                  .lags = lags,
                  .lag_count = sample->length < 40 ? 7 : 11};
}

Link experiment_link(const Pair *pairs, size_t count, const Random *random, bool whole)
{
    Link link = {pairs, count, SURROGATES, random_branch(random, 0), .p_only = !whole};
    link_test(&link);
    return link;
}

double experiment_limit(const Experiment *experiment)
{
    return SIGNIFICANT + 3 * sqrt(SIGNIFICANT * (1 - SIGNIFICANT) / (double)experiment->runs);
}

static bool is_found(const Pair *pairs, size_t count, const Random *random)
{
    const Link link = experiment_link(pairs, count, random, false);
    return link_is_finding(&link);
}

static double season_of(const Experiment *experiment, const Sample *sample)
{
    if (experiment->season != SEASON_UNDECLARED)
        return experiment->season == SEASON_MONTHS ? 12 : 0;
    SeasonEvidence evidence = {0};
    season_witness(&evidence, sample->response, sample->length, 1);
    season_witness(&evidence, sample->driver, sample->length, 1);
    return (double)season_noticed(&evidence);
}

double rate_found(const Experiment *experiment, const Scenario *scenario)
{
    size_t found = 0;
#pragma omp parallel for schedule(dynamic, 8) reduction(+ : found)
    for (size_t run = 0; run < experiment->runs; run++) {
        Random random = experiment_stream(experiment, scenario->name, run);
        const Sample sample = scenario_draw(scenario, &random, experiment->years);
        Pair pair = experiment_pair(&sample);
        pair.season = season_of(experiment, &sample);
        found += is_found(&pair, 1, &random);
    }
    return (double)found / (double)experiment->runs;
}

const Region regions[] = {
    {"linear effect, independent areas", "linear", 0, .least = 0.9},
    {"linear effect, areas correlated 0.5", "linear", 0.5, .least = NAN},
    {"optimum, independent areas", "optimum", 0, .least = NAN},
    {"no effect, areas correlated 0.9", "red noise", 0.9},
    {"no effect, independent areas", "red noise", 0},
    {"no effect, correlated, one driver for all", "red noise", 0.6, .one_driver = true},
    {"no effect, correlated, staggered records", "red noise", 0.9, .staggered = true},
    {"no effect, correlated, gaps", "gaps", 0.9},
    {"no effect, correlated, random walks", "random walk", 0.8},
    {"no effect, correlated, arched trends", "arched trend", 0.8},
    {"no effect, independent, arched trends", "arched trend", 0},
    {"no effect, independent, peaked trends", "peaked trend", 0},
    {"no effect, correlated, regime shifts", "regime shift", 0.8},
    {"no effect, correlated, running sums", "running sum of five", 0.8},
    {0},
};

/* Gaps are each area's own. */
static double blend(double common, double own, double shared)
{
    return isnan(common) ? own : sqrt(shared) * common + sqrt(1 - shared) * own;
}

static bool is_found_in_region(const Region *region, Random *random, size_t years)
{
    const Scenario *const scenario = scenario_named(region->scenario);
    const Sample common = scenario_draw(scenario, random, years);
    Sample samples[AREAS];
    Pair pairs[AREAS];
    for (size_t a = 0; a < AREAS; a++) {
        Sample *const own = &samples[a];
        *own = scenario_draw(scenario, random, years);
        for (size_t t = 0; t < years; t++) {
            own->response[t] = blend(common.response[t], own->response[t], region->shared);
            own->driver[t] = blend(common.driver[t], own->driver[t], region->one_driver ? 1 : region->shared);
            if (region->staggered && t < 2 * a)
                own->response[t] = own->driver[t] = NAN;
        }
        pairs[a] = experiment_pair(own);
    }
    return is_found(pairs, AREAS, random);
}

double rate_found_in_region(const Experiment *experiment, const Region *region)
{
    size_t found = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : found)
    for (size_t run = 0; run < experiment->runs; run++) {
        Random random = experiment_stream(experiment, region->name, run);
        found += is_found_in_region(region, &random, experiment->years);
    }
    return (double)found / (double)experiment->runs;
}

const Companion companions[] = {
    {"noisy copy (r = 0.8)", "linear", 0.8, 0},
    {"copy with red noise (r = 0.8)", "linear", 0.8, 0.5},
    {"copy that follows a year later (r = 0.8)", "linear", 0.8, 0, .delay = 1},
    {"copy of a driver with a spread effect (r = 0.8)", "spread over three lags", 0.8, 0},
    {"copy of a driver with an optimum (r = 0.8)", "optimum", 0.8, 0},
    {"second true driver (r = 0)", "linear", 0, 0.5, .effect = 0.8},
    {"second true driver (r = 0.5)", "linear", 0.5, 0.5, .effect = 0.8},
    {0},
};

static void add_companion(const Companion *companion, Random *random, Sample *sample, double *second)
{
    const double r = companion->correlation;
    red_noise(random, sample->length, companion->memory, second);
    for (size_t t = companion->delay; t < sample->length; t++)
        second[t] = r * sample->driver[t - companion->delay] + sqrt(1 - r * r) * second[t];
    double carried = 0;
    for (size_t t = 1; t < sample->length; t++)
        sample->response[t] += carried = 0.5 * carried + companion->effect * second[t - 1];
}

SupportRates rate_supported(const Experiment *experiment, const Companion *companion)
{
    size_t drivers = 0, seconds = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : drivers, seconds)
    for (size_t run = 0; run < experiment->runs; run++) {
        Random random = experiment_stream(experiment, companion->name, run);
        Sample sample = scenario_draw(scenario_named(companion->scenario), &random, experiment->years);
        double second[SCENARIO_MOST_STEPS];
        add_companion(companion, &random, &sample, second);
        Pair pairs[] = {experiment_pair(&sample), experiment_pair(&sample)};
        pairs[0].driver = second;
        const Random other = random_branch(&random, 1);
        Link links[] = {experiment_link(&pairs[0], 1, &other, false),
                        experiment_link(&pairs[1], 1, &random, false)};
        links_decide(links, COUNT_OF(links));
        links_sift(links, COUNT_OF(links));
        seconds += links[0].verdict == VERDICT_SUPPORTED;
        drivers += links[1].verdict == VERDICT_SUPPORTED;
    }
    return (SupportRates){(double)drivers / (double)experiment->runs,
                          (double)seconds / (double)experiment->runs};
}

/* The driver is an autoregression of variance 1, to which the response may feed back. */
typedef struct Loop {
    double memory, effect, feedback;
    size_t lag;
} Loop;

static Sample draw_loop(const Loop *loop, Random *random, size_t years)
{
    double x[BURN_IN + SCENARIO_MOST_STEPS] = {0}, y[BURN_IN + SCENARIO_MOST_STEPS] = {0};
    Sample sample = {.length = years};
    for (size_t t = loop->lag + 1; t < BURN_IN + years; t++) {
        y[t] = loop->memory * y[t - 1] + loop->feedback * x[t - 1] +
               sqrt(1 - loop->memory * loop->memory) * random_normal(random);
        x[t] = 0.5 * x[t - 1] + loop->effect * y[t - loop->lag] + random_normal(random);
        sample.driver[t < BURN_IN ? 0 : t - BURN_IN] = y[t];
        sample.response[t < BURN_IN ? 0 : t - BURN_IN] = x[t];
    }
    return sample;
}

double rate_reversed(const Experiment *experiment, bool feedback)
{
    size_t found = 0, flagged = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : found, flagged)
    for (size_t run = 0; run < experiment->runs; run++) {
        Random random = experiment_stream(experiment, "reverse", run);
        const Loop loop = {0.5, 0.8, feedback ? -0.4 : 0, 1 + run % 2};
        const Sample sample = draw_loop(&loop, &random, experiment->years);
        const Pair pair = experiment_pair(&sample);
        const Link link = experiment_link(&pair, 1, &random, true);
        found += link_is_finding(&link);
        flagged += link.p_reverse <= SIGNIFICANT;
    }
    return (double)flagged / (double)found;
}

/* The slope is such that the partial correlation, given the response's last value, is moderate in this
 * sample. */
static Sample draw_moderate(Loop loop, const Random *random, size_t years)
{
    Sample sample = {0};
    for (int round = 0; round < 8; round++) {
        Random same = *random;
        sample = draw_loop(&loop, &same, years + loop.lag + 1);
        const double *const cause = sample.driver + 1,
                            held = statistics_correlation(cause, sample.response + loop.lag, years).r;
        loop.effect = MODERATE_EFFECT / sqrt(1 - MODERATE_EFFECT * MODERATE_EFFECT) /
                      statistics_sd(cause, years) / sqrt(1 - held * held);
    }
    memmove(sample.driver, sample.driver + loop.lag + 1, years * sizeof(double));
    memmove(sample.response, sample.response + loop.lag + 1, years * sizeof(double));
    sample.length = years;
    return sample;
}

PowerRates rate_power(const Experiment *experiment, double driver_memory)
{
    size_t found = 0, stated_thousandths = 0, denied = 0, rising = 0, falling = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : found, stated_thousandths, denied, rising, falling)
    for (size_t run = 0; run < experiment->runs; run++) {
        const Random random = experiment_stream(experiment, "power", run);
        const size_t lags = experiment_pair(&(Sample){.length = experiment->years}).lag_count;
        const Sample sample =
            draw_moderate((Loop){driver_memory, .lag = run % lags}, &random, experiment->years);
        const Pair pair = experiment_pair(&sample);
        Link link = experiment_link(&pair, 1, &random, true);
        links_decide(&link, 1);
        stated_thousandths += link.obstacle ? 0 : (size_t)lround(1000 * link.result.sensitivity.power);
        found += link_is_finding(&link);
        denied += link.verdict == VERDICT_UNSUPPORTED;
        rising += link.effect.shape == SHAPE_RISING;
        falling += link.effect.shape == SHAPE_FALLING;
    }
    const double runs = (double)experiment->runs;
    return (PowerRates){(double)stated_thousandths / 1000 / runs, (double)found / runs, (double)denied / runs,
                        (double)(rising + falling) / (double)found, (double)falling / (double)found};
}
