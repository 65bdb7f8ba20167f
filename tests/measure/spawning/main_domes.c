/* The errors of spawning potential on simulated stocks: main_domes [STOCKS [SEED]]. */
#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/biology/selectivity/tag_fit.h"
#include "stages/status/lbspr/lbspr.h"
#include "stages/status/lime/lime.h"
#include "tests/measure/simulators/pike_life.h"
#include "tests/measure/simulators/pike_study.h"
#include "tests/support/bench.h"

#include <gsl/gsl_errno.h>
#include <stdio.h>

enum {
    FISH = 1000,
    FITS = 4 /* LBSPR and LIME, each with the tags and without */
};

static double between(Random *random, double least, double most)
{
    return least + (most - least) * random_uniform(random);
}

/* Prints the median error and the median of its size, and gives the second. A fit that failed has the worst
 * error. */
static double summarise(double *errors, size_t count)
{
    printf(" | %+.3f", statistics_quantile(errors, count, 0.5));
    for (size_t i = 0; i < count; i++)
        errors[i] = isnan(errors[i]) ? 1 : fabs(errors[i]);
    const double size = statistics_quantile(errors, count, 0.5);
    printf(", %.3f", size);
    return size;
}

static void assess(const AgedStock *stock, const double *counts, const Selection *fixed, double *lbspr,
                   double *lime)
{
    Arena arena = {0};
    const SizeGrid grid = {0, AGED_WIDTH, AGED_CLASSES};
    const Life life = aged_life(stock);
    const Lbspr model = lbspr_make(&arena, &life, (Biology){0}, grid, fixed);
    const LbsprFit steady = lbspr_fit(&model, counts, AGED_CLASSES);
    const LimeFit aged =
        lime_fit(&arena, &life, &(LimeData){1, grid, counts, .dirichlet = true, .fixed = fixed});
    *lbspr += steady.converged ? steady.of[LBSPR_SPR].value : NAN;
    *lime += aged.converged ? aged.of[LIME_SPR][0].value : NAN;
    arena_free(&arena);
}

typedef struct Design {
    const char *name;
    unsigned fish;
    bool evenly; /* all lengths up to a metre get as many tags; else they follow the stock, with its few large
                    fish */
} Design;

static const Design designs[] = {
    {"2,900", AGED_TAGGED}, {"2,900, even", AGED_TAGGED, true}, {"5,800", 2 * AGED_TAGGED}};

static double try_gear(AgedGear gear, const char *name, Design design, size_t count, uint64_t seed)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(seed, "domes", name);
    double *const errors = NEW(&arena, double, FITS *count), domes = 0, recaptures = 0,
                  even[AGED_CLASSES] = {0};
    for (size_t i = 0; i < 100 / AGED_WIDTH; i++)
        even[i] = 1;
    for (size_t i = 0; i < count; i++) {
        AgedStock stock = aged_pike(between(&random, 0.25, 2));
        stock.gear = gear;
        stock.size = gear == AGED_BELL ? between(&random, 55, 75) : between(&random, 45, 55);
        stock.breadth = gear == AGED_SKEWED ? between(&random, 3, 6) : between(&random, 10, 18);
        const AgedOutcome truth = aged_outcome(&stock);
        double counts[AGED_CLASSES];
        aged_sample(truth.caught, FISH, &random, counts);
        const AgedTags tags = aged_tag(&stock, design.evenly ? even : truth.alive, design.fish, &random);
        const TagFit fit = tag_fit(&(Recaptures){tags.count, tags.length, tags.tagged, tags.recaptured});
        const Selection *const curve = &fit.of[tag_choice(&fit)].curve;
        domes += selection_is_dome(curve);
        recaptures += statistics_mean(tags.recaptured, tags.count) * (double)tags.count;
        for (size_t which = 0; which < FITS; which++)
            errors[which * count + i] = -truth.spr;
        assess(&stock, counts, selection_is_dome(curve) ? curve : NULL, &errors[i], &errors[2 * count + i]);
        assess(&stock, counts, NULL, &errors[count + i], &errors[3 * count + i]);
    }
    printf("| %s | %s | %.0f | %.0f%%", name, design.name, recaptures / (double)count,
           100 * domes / (double)count);
    const double size = summarise(errors, count);
    for (size_t i = 1; i < FITS; i++)
        summarise(errors + i * count, count);
    printf(" |\n");
    arena_free(&arena);
    return size;
}

/* The true life history differs from the study's by the errors that [life_history] assumes. */
static void try_intervals(size_t count, uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "intervals");
    double held[2][2] = {{0}};
    for (size_t i = 0; i < count; i++) {
        AgedStock stock = aged_pike(between(&random, 0.25, 2));
        const double longer = exp(0.05 * random_normal(&random)), later = exp(0.05 * random_normal(&random));
        stock.linf *= longer;
        stock.k *= exp(0.05 * random_normal(&random)) / (longer * longer);
        stock.m *= exp(0.3 * random_normal(&random));
        stock.l50 *= later;
        stock.l95 *= later;
        const double truth = aged_outcome(&stock).spr;
        Sandbox *const box = pike_study_open(&stock);
        ASSESS(box, "spr");
        for (size_t at = 0; at < 4; at++) {
            const Estimate spr =
                estimate_find(sandbox_table(box, "results/spr/estimates.csv"),
                              (FitName){"all", at / 2 ? "lime" : "lbspr"}, at % 2 ? "spr_known" : "spr");
            held[at / 2][at % 2] += 100.0 * (spr.low <= truth && truth <= spr.high) / (double)count;
        }
        sandbox_close(box);
    }
    printf("\n| Intervals that hold the truth | All uncertainty | Life history as known |\n| LBSPR | %.0f%% "
           "| %.0f%% |\n| LIME | %.0f%% | %.0f%% |\n\n",
           held[0][0], held[0][1], held[1][0], held[1][1]);
}

int main(int count, char **arguments)
{
    double stocks = 1000, seed = 1;
    if (count > 3 || (count > 1 && !number_parse(arguments[1], &stocks)) ||
        (count > 2 && !number_parse(arguments[2], &seed)) ||
        !(stocks >= 1 && stocks <= 1e6 && seed >= 0 && seed <= 1e15)) {
        fprintf(stderr, "usage: %s [STOCKS [SEED]]\n", arguments[0]);
        return 2;
    }
    gsl_set_error_handler_off();
    printf("| True selectivity | Tags | Recaptures | Dome found | LBSPR with tags | LBSPR, logistic | LIME "
           "with tags | LIME, logistic |\n");
    double worse[COUNT_OF(designs)];
    for (size_t i = 0; i < COUNT_OF(designs); i++) {
        const double bell = try_gear(AGED_BELL, "Bell", designs[i], (size_t)stocks, (uint64_t)seed);
        worse[i] =
            fmax(bell, try_gear(AGED_SKEWED, "Skewed dome", designs[i], (size_t)stocks, (uint64_t)seed));
    }
    try_gear(AGED_LOGISTIC, "Logistic", designs[0], (size_t)stocks, (uint64_t)seed);
    fflush(stdout);
    try_intervals(((size_t)stocks + 4) / 5, (uint64_t)seed);
    bool good = true;
    for (size_t i = 0; i < COUNT_OF(designs); i++) {
        char what[80];
        snprintf(what, sizeof what, "domes: median size of the error with tags %s", designs[i].name);
        good &= bench_at_most(what, worse[i], 0.05, "");
    }
    return !good;
}
