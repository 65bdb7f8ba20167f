/* Fits the constants of the status by maximum likelihood, and scores them by cross-validation over species.
 */
#include "pipeline/numerics/optimise.h"
#include "pipeline/numerics/statistics.h"
#include "tests/measure/status/known_status.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    FOLDS = 10,
    SIMULATED_STOCKS = 300
};

static const double fishing_weight =
    0.1; /* F/Fmsy has constants of its own, and should hardly move the others */

static const char *const constant_names[CONSTANT_COUNT] = {
    "USUAL_CENTRE",       "USUAL_SLOPE",    "USUAL_SD",          "INDEX_PEAK",     "INDEX_BLINDNESS",
    "INDEX_SD",           "SAMPLES_OFFSET", "SAMPLES_SD",        "DISCORD",        "SKEW",
    "LONE_TAILS",         "FISHING_OFFSET", "FISHING_BLINDNESS", "FISHING_SHRINK", "FISHING_SD",
    "SAMPLED_FISHING_SD", "FISHING_TAILS"};

typedef struct Training {
    const KnownStatuses *known;
    const size_t *folds; /* of each stock */
    size_t held_out;     /* or FOLDS for none */
} Training;

static double loss(const void *model, const double *constants,
                   double *gradient) // NOLINT(readability-non-const-parameter)
{
    const Training *const training = model;
    double sum = 0;
    (void)gradient;
    for (size_t i = 0; i < training->known->count; i++) {
        const KnownStatus *const stock = &training->known->items[i];
        if (training->folds[i] == training->held_out)
            continue;
        const Pooled pooled = pool_readings(&stock->readings, constants);
        sum -= stock->weight * belief_log_density(pooled.biomass, stock->biomass);
        if (isfinite(stock->fishing + pooled.fishing.median))
            sum -= stock->weight * fishing_weight * belief_log_density(pooled.fishing, stock->fishing);
    }
    return sum / (double)training->known->count;
}

static void fit(const Training *training, double *constants)
{
    memcpy(constants, fitted_constants, sizeof fitted_constants);
    optimise_minimum(&(Objective){CONSTANT_COUNT, loss, training}, constants);
}

static void print_scores(Arena *arena, const KnownStatuses *known, const Pooled *results, const char *kind,
                         bool of_fishing)
{
    double *const errors = arena_missing(arena, known->count), *const briers =
                                                                   arena_missing(arena, known->count);
    double *const held = arena_missing(arena, known->count), *const widths =
                                                                 arena_missing(arena, known->count);
    for (size_t i = 0; i < known->count; i++) {
        const Belief belief = of_fishing ? results[i].fishing : results[i].biomass;
        const double truth = of_fishing ? known->items[i].fishing : known->items[i].biomass;
        if (!text_equal(known->items[i].kind, kind) || !isfinite(truth + belief.median))
            continue;
        const Estimate estimate = belief_estimate(belief);
        errors[i] = fabs(belief.median - truth);
        briers[i] = pow(gsl_cdf_ugaussian_P(belief_deviate(belief, 0)) - (truth < 0), 2);
        held[i] = estimate.low <= exp(truth) && exp(truth) <= estimate.high;
        widths[i] = estimate.high / estimate.low;
    }
    printf("  %4zu %5.2f %6.3f %4.0f%% %5.1f", statistics_count(errors, known->count),
           statistics_quantile(errors, known->count, 0.5), statistics_mean(briers, known->count),
           100 * statistics_mean(held, known->count), statistics_quantile(widths, known->count, 0.5));
}

static void cross_validate(Arena *arena, const KnownStatuses *known)
{
    Names species = {.arena = arena}, kinds = {.arena = arena};
    size_t *const folds = NEW(arena, size_t, known->count);
    for (size_t i = 0; i < known->count; i++) {
        folds[i] = names_add(&species, known->items[i].species) % FOLDS;
        names_add(&kinds, known->items[i].kind);
    }
    Pooled *const results = NEW(arena, Pooled, known->count);
    double constants[CONSTANT_COUNT];
    for (size_t fold = 0; fold <= FOLDS; fold++) {
        fit(&(Training){known, folds, fold}, constants);
        for (size_t i = 0; i < known->count; i++)
            if (folds[i] == fold)
                results[i] = pool_readings(&known->items[i].readings, constants);
    }
    puts("Stocks, median error of the logarithm, Brier score, coverage and width, each for a stock held out "
         "with its species:\nof B/Bmsy, then of F/Fmsy.");
    for (size_t k = 0; k < kinds.count; k++) {
        printf("%-29s", kinds.items[k]);
        print_scores(arena, known, results, kinds.items[k], false);
        print_scores(arena, known, results, kinds.items[k], true);
        putchar('\n');
    }
    puts("\nThe constants from all stocks, for stages/status/status/pooling.c:");
    for (Constant each = 0; each < CONSTANT_COUNT; each++)
        printf("    [%s] = %.3f,\n", constant_names[each], constants[each]);
}

int main(int argc, char **argv)
{
    if (argc != 2 || !*argv[1]) {
        fputs("usage: make calibrate-status STOCKS=FOLDER\n", stderr);
        return 2;
    }
    gsl_set_error_handler_off();
    Arena arena = {0};
    KnownStatuses known = {&arena};
    known_add_assessed(&known, argv[1]);
    known_add_simulated(&known, SIMULATED_STOCKS);
    cross_validate(&arena, &known);
    arena_free(&arena);
    return 0;
}
