/* How well the production fits recover simulated stocks, with the default ranges of B/k. */
#include "pipeline/numerics/estimate.h"
#include "pipeline/numerics/statistics.h"
#include "stages/status/cmsy/fit.h"
#include "stages/status/cmsy/network.h"
#include "tests/measure/simulators/biomass_stocks.h"

#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* CMSY++'s standard deviation of ln MSY. */
static const double usual_msy_error = 0.3;

enum {
    STOCKS = 200,
    EFFECTIVE_DRAWS = 200
};

typedef struct Recovery {
    double errors[STOCKS]; /* relative, of the median */
    double held[STOCKS];
} Recovery;

static void judge(Recovery *recovery, size_t stock, const double *draws, size_t count, double truth)
{
    const Estimate estimate = estimate_from_draws(statistics_quantile(draws, count, 0.5), draws, count);
    recovery->errors[stock] = estimate.value / truth - 1;
    recovery->held[stock] = estimate.low <= truth && truth <= estimate.high;
}

static void print_recovery(Recovery *recovery)
{
    printf(" %+5.0f%%", 100 * statistics_quantile(recovery->errors, STOCKS, 0.5));
    for (size_t i = 0; i < STOCKS; i++)
        recovery->errors[i] = fabs(recovery->errors[i]);
    printf(" %5.0f%% %5.1f%%  ", 100 * statistics_quantile(recovery->errors, STOCKS, 0.5),
           100 * statistics_mean(recovery->held, STOCKS));
}

typedef struct Variant {
    const char *name;
    Evidence evidence;
    double msy_error;
    bool open_ranges; /* of B/k, in place of the network's */
} Variant;

/* The share of stocks whose MSY lies in its prior range, and the coverage among those. */
static void print_prior(const double *held_there)
{
    printf("%5.1f%% %5.1f%%\n", 100 * (double)statistics_count(held_there, STOCKS) / STOCKS,
           100 * statistics_mean(held_there, STOCKS));
}

static void measure(const Network *network, World world, const Variant *variant)
{
    const Random stream = RANDOM_STREAM(1, "recovery");
    Recovery msy, status;
    double held_there[STOCKS];
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < STOCKS; i++) {
        Arena arena = {0};
        Random random = random_branch(&stream, i);
        const SimulatedStock stock = simulate_stock(&random, world);
        Problem problem = {catch_history(&arena, stock.catches, stock.years),
                           NULL,
                           stock.index,
                           variant->evidence,
                           stock.r_range,
                           .msy_error = variant->msy_error};
        network_ranges(network, &problem.history, problem.r, problem.depletion);
        for (Milestone each = 0; each < MILESTONE_COUNT && variant->open_ranges; each++)
            problem.depletion[each] = (PriorRange){0.02, 1};
        Fit fit;
        REQUIRE(production_fit(&arena, &problem, EFFECTIVE_DRAWS, &random, &fit));
        judge(&msy, i, fit.msy, fit.draws, stock.msy);
        judge(&status, i, fit.depletion[stock.years - 1], fit.draws,
              0.5 * stock.depletion[stock.years - 1] / stock.bmsy);
        const GrowthPrior growth =
            growth_prior(problem.r, (Normal){log(problem.history.msy_guess), problem.msy_error});
        const Normal prior = growth_prior_msy(&growth);
        held_there[i] = fabs(log(stock.msy) - prior.mean) < 2 * prior.sd ? msy.held[i] : NAN;
        arena_free(&arena);
    }
    print_recovery(&msy);
    print_recovery(&status);
    print_prior(held_there);
}

/* Fits only the variants whose name holds the word given. */
int main(int argc, char **argv)
{
    static const char *const worlds[] = {"Schaefer", "rough"};
    const Variant variants[] = {{"BSM", EVIDENCE_CPUE, usual_msy_error},
                                {"BSM, msy_error = 0.8", EVIDENCE_CPUE, 0.8},
                                {"BSM, that and open ranges", EVIDENCE_CPUE, 0.8, true},
                                {"catch only, invented value", EVIDENCE_INVENTED, usual_msy_error},
                                {"catch only", EVIDENCE_NONE, usual_msy_error}};
    gsl_set_error_handler_off();
    Arena arena = {0};
    const Network *const network = network_trained(&arena);
    printf("%d simulated stocks. Median bias, median absolute error and coverage of MSY; the same of the "
           "last B/Bmsy;\n"
           "how often the prior range holds MSY, and its coverage there.\n",
           STOCKS);
    for (const Variant *variant = variants; variant < variants + COUNT_OF(variants); variant++)
        for (World world = WORLD_SCHAEFER;
             world <= WORLD_ROUGH && (argc < 2 || strstr(variant->name, argv[1])); world++) {
            printf("%-27s %-9s", variant->name, worlds[world]);
            measure(network, world, variant);
            fflush(stdout);
        }
    arena_free(&arena);
    return 0;
}
