#include "tests/measure/drivers/usual_recipes.h"

#include "pipeline/numerics/fourier.h"
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/edm/simplex.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    SURROGATES = 99,
    MOST_DIMENSION = 4,
};

static bool pearson_finds(const Pair *pair)
{
    for (size_t lag = 0; lag < pair->lag_count; lag++) {
        const Correlation found =
            statistics_correlation(pair->response + lag, pair->driver, pair->length - lag);
        if (statistics_correlation_test(found.r, (double)found.n) <= SIGNIFICANT)
            return true;
    }
    return false;
}

typedef struct CrossMap {
    Neighbours neighbours;
    size_t lag;
    double skill;
} CrossMap;

static double map_skill(const CrossMap *map, const double *driver, size_t length)
{
    double target[SCENARIO_MOST_STEPS], predicted[SCENARIO_MOST_STEPS];
    for (size_t t = 0; t < length; t++) {
        target[t] = t < map->lag ? NAN : driver[t - map->lag];
        predicted[t] = NAN;
    }
    neighbours_predict(&map->neighbours, target, predicted);
    return statistics_correlation(target, predicted, length).r;
}

/* The skill is minus infinity if no lag can be mapped. */
static CrossMap best_cross_map(Arena *arena, const Pair *pair)
{
    Embedding embedding = {.dimension = 2, .tau = 1};
    const size_t dimension = simplex_best_dimension(pair->response, pair->length, embedding, MOST_DIMENSION);
    embedding.dimension = dimension ? dimension : 2;
    const StateSpace space = state_space_lagged(arena, pair->response, pair->length, embedding);
    CrossMap best = {.skill = -INFINITY};
    for (size_t lag = 0; lag < pair->lag_count; lag++) {
        CrossMap map = {.lag = lag};
        const double *const target = target_ahead(arena, pair->driver, pair->length, -(long)lag);
        if (!neighbours_find(arena, &space, state_space_usable(arena, &space, target), &map.neighbours))
            continue;
        map.skill = map_skill(&map, pair->driver, pair->length);
        best = map.skill > best.skill ? map : best;
    }
    return best;
}

static void shuffle_values(Random *random, const Pair *pair, double *shuffled)
{
    double values[SCENARIO_MOST_STEPS];
    size_t count = 0;
    for (size_t t = 0; t < pair->length; t++)
        if (!isnan(pair->driver[t]))
            values[count++] = pair->driver[t];
    const gsl_rng generator = random_for_gsl(random);
    gsl_ran_shuffle(&generator, values, count, sizeof *values);
    for (size_t t = 0; t < pair->length; t++)
        shuffled[t] = isnan(pair->driver[t]) || !count ? NAN : values[--count];
}

/* Shuffles the driver if `phases` is NULL. */
static bool beats_surrogates(const CrossMap *map, const Pair *pair, PhaseSurrogates *phases, Random *random)
{
    size_t as_good = 1;
    for (size_t i = 0; i < SURROGATES && isfinite(map->skill); i++) {
        double surrogate[SCENARIO_MOST_STEPS];
        if (phases)
            phase_surrogates_draw(phases, random, surrogate);
        else
            shuffle_values(random, pair, surrogate);
        as_good += map_skill(map, surrogate, pair->length) >= map->skill;
    }
    return isfinite(map->skill) && (double)as_good / (SURROGATES + 1) <= SIGNIFICANT;
}

void usual_rates(const Experiment *experiment, const Scenario *scenario, double rates[RECIPE_COUNT])
{
    size_t pearson = 0, shuffled = 0, phased = 0, with_gaps = 0;
#pragma omp parallel for schedule(dynamic, 8) reduction(+ : pearson, shuffled, phased, with_gaps)
    for (size_t run = 0; run < experiment->runs; run++) {
        Arena arena = {0};
        Random random = experiment_stream(experiment, scenario->name, run);
        const Sample sample = scenario_draw(scenario, &random, experiment->years);
        const Pair pair = experiment_pair(&sample);
        const CrossMap map = best_cross_map(&arena, &pair);
        pearson += pearson_finds(&pair);
        shuffled += beats_surrogates(&map, &pair, NULL, &random);
        if (statistics_count(pair.driver, pair.length) == pair.length) {
            PhaseSurrogates phases = phase_surrogates_begin(&arena, pair.driver, pair.length);
            phased += beats_surrogates(&map, &pair, &phases, &random);
        } else {
            with_gaps++;
        }
        arena_free(&arena);
    }
    const double runs = (double)experiment->runs;
    rates[RECIPE_PEARSON] = (double)pearson / runs;
    rates[RECIPE_SHUFFLED] = (double)shuffled / runs;
    rates[RECIPE_PHASES] = with_gaps ? NAN : (double)phased / runs;
}
