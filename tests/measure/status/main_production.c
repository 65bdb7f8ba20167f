/* How well the state-space production model recovers simulated stocks, and what a driver adds. */
#include "pipeline/numerics/statistics.h"
#include "stages/status/production/driver_effect.h"
#include "tests/measure/simulators/indexed_stock.h"

#include <gsl/gsl_errno.h>
#include <stdio.h>

enum {
    STOCKS = 400,
    DRIVEN_STOCKS = 200,
    DRAWS = 400,
    SEARCHED = 55 /* five drivers at eleven lags */
};

typedef struct Recovery {
    double errors[STOCKS], held[STOCKS];
} Recovery;

static void judge(Recovery *recovery, size_t stock, Estimate estimate, double truth)
{
    recovery->errors[stock] = estimate.value / truth - 1;
    recovery->held[stock] = estimate.low <= truth && truth <= estimate.high;
}

static Estimate last_status(Arena *arena, const ProductionModel *model, const ProductionFit *fit)
{
    return production_summary(fit, production_b_over_bmsy(arena, model, fit, model->years - 1));
}

/* Gives the coverage. */
static double print_recovery(const char *quantity, Recovery *recovery, size_t count)
{
    const double bias = statistics_quantile(recovery->errors, count, 0.5),
                 coverage = statistics_mean(recovery->held, count);
    for (size_t i = 0; i < count; i++)
        recovery->errors[i] = fabs(recovery->errors[i]);
    printf("  %s: bias %+3.0f%%, error %2.0f%%, coverage %4.1f%%", quantity, 100 * bias,
           100 * statistics_quantile(recovery->errors, count, 0.5), 100 * coverage);
    return coverage;
}

static bool measure(World world, const char *name, double least)
{
    const Random stream = RANDOM_STREAM(1, "recovery");
    Recovery msy, status;
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < STOCKS; i++) {
        Arena arena = {0};
        Random random = random_branch(&stream, i);
        const SimulatedStock stock = simulate_stock(&random, world);
        const ProductionModel model = indexed_model(&arena, &stock, 1, &random);
        ProductionFit fit;
        REQUIRE(production_sample(&arena, &model, NULL, DRAWS, random, &fit));
        judge(&msy, i, production_summary(&fit, fit.msy), stock.msy);
        judge(&status, i, last_status(&arena, &model, &fit), stock.depletion[stock.years - 1] / stock.bmsy);
        arena_free(&arena);
    }
    printf("production, %-8s", name);
    const double of_msy = print_recovery("MSY", &msy, STOCKS),
                 of_status = print_recovery("B/Bmsy", &status, STOCKS);
    printf("  (at least %.0f%%)\n", 100 * least);
    return of_msy >= least && of_status >= least;
}

static void measure_driver(double effect)
{
    const Random stream = RANDOM_STREAM(1, "driver");
    Recovery without, with;
    double kept[DRIVEN_STOCKS];
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < DRIVEN_STOCKS; i++) {
        Arena arena = {0};
        Random random = random_branch(&stream, i);
        double driver[STOCK_MOST_YEARS];
        const SimulatedStock stock = driven_stock(&random, effect, driver);
        ProductionModel model = indexed_model(&arena, &stock, 1, &random);
        ProductionFit plain, best, trial;
        REQUIRE(production_sample(&arena, &model, NULL, DRAWS, random, &plain));
        model.driver = driver;
        REQUIRE(production_sample(&arena, &model, NULL, DRAWS, random, &trial));
        kept[i] = trial.log_evidence - plain.log_evidence > driver_hurdle(SEARCHED);
        best = kept[i] > 0 ? trial : plain;
        judge(&without, i, last_status(&arena, &model, &plain),
              stock.depletion[stock.years - 1] / stock.bmsy);
        judge(&with, i, last_status(&arena, &model, &best), stock.depletion[stock.years - 1] / stock.bmsy);
        arena_free(&arena);
    }
    printf("driver's effect %.2f: kept in %3.0f%%", effect, 100 * statistics_mean(kept, DRIVEN_STOCKS));
    print_recovery("B/Bmsy without", &without, DRIVEN_STOCKS);
    print_recovery("with", &with, DRIVEN_STOCKS);
    putchar('\n');
}

int main(void)
{
    gsl_set_error_handler_off();
    const bool on_schaefer = measure(WORLD_SCHAEFER, "Schaefer", 0.9),
               on_rough = measure(WORLD_ROUGH, "rough", 0.85);
    for (size_t i = 0; i < 3; i++)
        measure_driver(0.1 * (double)i);
    return !(on_schaefer && on_rough);
}
