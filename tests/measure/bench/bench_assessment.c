/* The CPU time of the production model, of the closed-loop trial, and of the advice stage. */
#include "pipeline/numerics/statistics.h"
#include "stages/advice/advice/closed_loop.h"
#include "stages/status/production/diagnostics.h"
#include "tests/measure/simulators/fished_stock.h"
#include "tests/measure/simulators/indexed_stock.h"
#include "tests/support/bench.h"

#include <time.h>

enum {
    YEARS = 60,
    INDICES = 8,
    STOCKS = 1000,
    REPEATS = 20
};

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static bool bench_production(Arena *arena, const SimulatedStock *stock, Random random)
{
    const ProductionModel model = indexed_model(arena, stock, INDICES, &random);
    ProductionFit fit;
    const double start = cpu_seconds();
    REQUIRE(production_sample(arena, &model, NULL, 1000, random, &fit));
    bool good = bench_at_most("production, 60 years and 8 indices", cpu_seconds() - start, 1, "s");
    good &= bench_at_least("its effective sample size", fit.effective, 1000, "draws");
    retrospective_of(arena, &model, &fit, random);
    for (size_t j = 0; j < INDICES; j++)
        path_without(arena, &model, j, random);
    return bench_at_most("with all its refits", cpu_seconds() - start, 4, "s") && good;
}

static bool bench_trial(Arena *arena, const SimulatedStock *stock, Random random)
{
    KnownStock known = {1,
                        stock->years,
                        stock->catches,
                        .index_sd = 0.2,
                        .m = {log(0.15), 0.2},
                        .k = {NAN, 0.2},
                        .l50 = {-0.5, 0.1},
                        .capture = {-0.5, 0.1},
                        .start = {NAN, NAN},
                        .weight_power = 3,
                        .steepness = NAN};
    for (size_t t = 0; t < stock->years; t++)
        known.index[t] = log(stock->index[t]);
    const StockEnsemble ensemble = ensemble_draw(arena, &known, STOCKS, random);
    Trial trial = trial_draw(arena, &ensemble, 0, 1, (double[TRIAL_YEARS]){0}, random);
    trial.now = (RuleData){{1, 1, 1, 1, 1}, statistics_mean(stock->catches, stock->years), 1};
    const double start = cpu_seconds();
    for (size_t i = 0; i < REPEATS; i++)
        trial_run(&trial, &(HarvestRule){RULE_RFB, NAN, NAN, 0.1, 0.95, NAN, NAN, largest_rise}, NULL);
    return bench_at_most("closed loop, one stock, rule and year",
                         1e6 * (cpu_seconds() - start) / (REPEATS * STOCKS * TRIAL_YEARS), 3, "\u00b5s");
}

static bool bench_stage(Random random)
{
    Sandbox *const box = sandbox_open();
    const FishedStock *stock = NULL;
    for (size_t i = 0; !stock || stock->m > 0.13 || stock->years - stock->first_landings < 55; i++)
        stock = fished_stock(&box->arena, random_branch(&random, i));
    fished_write(box, stock, WITH_LANDINGS | WITH_INDEX | WITH_LENGTHS, "areas = none\n");
    ESOX_OK(box, "run", "study.ini", "status", "abc", "--no-figures");
    const double before = bench_children_seconds();
    ESOX_OK(box, "run", "study.ini", "advice", "--no-figures");
    const double seconds = bench_children_seconds() - before;
    sandbox_close(box);
    return bench_at_most("advice, a long-lived fish with 55 years", seconds, 1.5, "s");
}

int main(void)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "bench");
    SimulatedStock stock = {0};
    while (stock.years != YEARS)
        stock = simulate_stock(&random, WORLD_ROUGH);
    bool good = bench_production(&arena, &stock, random);
    good &= bench_trial(&arena, &stock, random);
    good &= bench_stage(random);
    arena_free(&arena);
    return !good;
}
