/* How often 95% intervals cover the truth: main_fish_coverage SETS. Fails if a rate lies outside 92 to 98%.
 * Each species is fitted with its own kind of scatter, or after the word "wrong" with the other. */
#include "pipeline/base/number.h"
#include "stages/biology/maturity/ogive.h"
#include "stages/common/counted_line.h"
#include "tests/measure/simulators/fish_samples.h"

#include <math.h>
#include <stdio.h>

enum {
    FISH = 400,
    RESAMPLES = 1000
};

typedef enum Interval {
    PLAIN_LINF,
    PLAIN_K,
    BOOTSTRAP_LINF,
    BOOTSTRAP_K,
    BAYES_LINF,
    BAYES_K,
    WEIGHT_B,
    MATURITY_L50,
    INTERVALS
} Interval;

static const char *const interval_names[INTERVALS] = {
    "linf, least_squares", "k, least_squares", "linf, bootstrap", "k, bootstrap",
    "linf, bayes",         "k, bayes",         "b, log_linear",   "l50, logistic"};

typedef struct Scenario {
    const char *name;
    Species species;
} Scenario;

static const Scenario scenarios[] = {
    {"70 cm, even scatter", {{70, 0.25, -0.4}, 12, 3.5, 0}},
    {"12 cm, even scatter", {{12, 0.6, -0.3}, 5, 0.6, 0}},
    {"300 cm, scatter of 7%", {{300, 0.1, -1}, 30, 0, 0.07}},
};

static void estimate_growth(Arena *arena, const FishSet *fish, ScatterKind scatter, const Random *random,
                            Estimate *estimates)
{
    const AgedLengths data = aged_lengths(arena, fish, scatter);
    const GrowthCurve curve = curve_fit(&data);
    Estimate plain[CURVE_PARAMETERS + 1];
    curve_estimates(arena, &data, &curve, plain);
    const Random for_bootstrap = random_branch(random, 1), for_chains = random_branch(random, 2);
    const Bootstrap bootstrap = curve_bootstrap(arena, fish, scatter, RESAMPLES, &for_bootstrap);
    double longest = 0;
    for (size_t i = 0; i < fish->rows; i++)
        longest = fmax(longest, fish->of[FISH_LENGTH][i]);
    const CurvePrior prior = prior_from_data(longest, data.ages[data.count - 1]);
    Posterior posterior;
    REQUIRE(bayes_sample(arena, &data, &prior, &for_chains, &posterior));
    for (size_t p = CURVE_LINF; p <= CURVE_K; p++) {
        estimates[PLAIN_LINF + p] = plain[p];
        estimates[BOOTSTRAP_LINF + p] = curve_interval(arena, curve.of[p], bootstrap.draws[p], RESAMPLES);
        estimates[BAYES_LINF + p] =
            estimate_from_draws(NAN, posterior.values[p], posterior.chains * posterior.draws);
    }
}

static void try_set(const Scenario *scenario, ScatterKind scatter, size_t set, double *covered)
{
    Arena arena = {0};
    const Random all = RANDOM_STREAM(1, "coverage", scenario->name);
    Random random = random_branch(&all, set);
    const Species *const species = &scenario->species;
    const FishSet fish = sample_fish(&arena, species, FISH, &random);
    Estimate estimates[INTERVALS];
    estimate_growth(&arena, &fish, scatter, &random, estimates);
    CountedLine line;
    REQUIRE(counted_line(&arena, FISH, logarithms(&arena, fish.of[FISH_LENGTH], FISH),
                         logarithms(&arena, fish.of[FISH_WEIGHT], FISH), fish.counts, &line));
    estimates[WEIGHT_B] = line.slope;
    const Ripeness ripeness = {FISH, fish.of[FISH_MATURE], fish.counts,
                               distinct_values(&arena, fish.of[FISH_LENGTH], FISH)};
    Ogive ogive = ogive_fit(&arena, &ripeness);
    const Random for_ogive = random_branch(&random, 3);
    ogive_bootstrap(&arena, &ripeness, RESAMPLES, &for_ogive, &ogive);
    estimates[MATURITY_L50] = ogive.half;
    for (Interval i = 0; i < INTERVALS; i++) {
        const double truth = i == WEIGHT_B       ? SAMPLE_WEIGHT_B
                             : i == MATURITY_L50 ? sample_l50(species)
                                                 : species->curve[i % 2];
        covered[i] += estimates[i].low <= truth && truth <= estimates[i].high;
    }
    arena_free(&arena);
}

int main(int count, char **arguments)
{
    double sets;
    const bool swapped = count == 3 && text_equal(arguments[2], "wrong");
    if (count != (swapped ? 3 : 2) || !number_parse(arguments[1], &sets) || sets < 1 || sets > 1e6) {
        fprintf(stderr, "usage: %s SETS [wrong]\n", arguments[0]);
        return 2;
    }
    bool holds = true;
    for (const Scenario *scenario = scenarios; scenario < scenarios + COUNT_OF(scenarios); scenario++) {
        const ScatterKind scatter =
            (scenario->species.cv > 0) != swapped ? SCATTER_PROPORTIONAL : SCATTER_EVEN;
        double covered[INTERVALS] = {0};
        for (size_t set = 0; set < (size_t)sets; set++)
            try_set(scenario, scatter, set, covered);
        printf("%s, %.0f sets of %d fish, scatter = %s\n", scenario->name, floor(sets), FISH,
               scatter == SCATTER_EVEN ? "even" : "proportional");
        for (Interval i = 0; i < INTERVALS; i++) {
            const double rate = 100 * covered[i] / floor(sets);
            const bool is_within = rate >= 92 && rate <= 98;
            printf("  %-4s %-20s %5.1f%%\n", is_within ? "ok" : "MISS", interval_names[i], rate);
            holds &= is_within;
        }
        fflush(stdout);
    }
    return !holds;
}
