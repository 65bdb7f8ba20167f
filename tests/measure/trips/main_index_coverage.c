/* How often the standardised index's 95% intervals cover the true year effects: main_index_coverage FLEETS.
 * The model is always left to `auto`. */
#include "pipeline/base/number.h"
#include "tests/measure/simulators/fleet_trips.h"

#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdio.h>

#define LEAST_COVERAGE 0.9

typedef struct Setting {
    const char *name;
    FleetPlan plan;
} Setting;

static const Setting settings[] = {
    {"2,400 trips, 30 boats", {.years = 12, .trips = 2400, .boats = 30, .grounds = 5}},
    {"400 trips, 15 boats", {.years = 10, .trips = 400, .boats = 15, .grounds = 4}},
    {"3,000 trips, 300 boats, a tenth seen once",
     {.years = 12, .trips = 3000, .boats = 300, .grounds = 8, .strays = 0.1}},
    {"240 trips, 120 boats", {.years = 8, .trips = 240, .boats = 120, .grounds = 4}},
};

static bool measure(const Setting *setting, RateModel model, size_t fleets)
{
    FleetPlan plan = setting->plan;
    plan.model = model;
    const Random stream = RANDOM_STREAM(1, setting->name, rate_model_names[model]);
    double covered = 0, chosen = 0, trend_error = 0, fitted = 0;
    for (size_t i = 0; i < fleets; i++) {
        Arena arena = {0};
        Random random = random_branch(&stream, i);
        const SimulatedTrips trips = fleet_simulate(&arena, &plan, &random);
        const CatchRates rates = catch_rates_fit(&arena, &trips.catches, MODEL_AUTO);
        const size_t last = plan.years - 1;
        for (size_t year = 0; rates.usable && year <= last; year++)
            covered +=
                rates.index[year].low <= trips.truth[year] && trips.truth[year] <= rates.index[year].high;
        const double error =
            rates.usable
                ? log(rates.index[last].value / rates.index[0].value * trips.truth[0] / trips.truth[last])
                : NAN;
        trend_error += isfinite(error) ? error : 0;
        fitted += isfinite(error) ? 1 : 0;
        chosen += rates.model == model;
        arena_free(&arena);
    }
    const double coverage = covered / (double)(fleets * plan.years);
    printf("%-42s %-18s %7.1f%% %7.0f%% %+9.1f%%\n", setting->name, rate_model_names[model], 100 * coverage,
           100 * chosen / (double)fleets, 100 * expm1(trend_error / fitted));
    return coverage >= LEAST_COVERAGE;
}

int main(int count, char **arguments)
{
    double fleets = 0;
    if (count != 2 || !number_parse(arguments[1], &fleets) || fleets < 1 || fleets > 1e6) {
        fprintf(stderr, "usage: %s FLEETS\n", arguments[0]);
        return 2;
    }
    gsl_set_error_handler_off();
    printf("%-42s %-18s %8s %8s %10s\n", "fleet", "catches", "covered", "chosen", "last/first");
    bool held = true;
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        for (RateModel model = MODEL_LOGNORMAL; model < MODEL_COUNT; model++)
            held &= measure(&settings[i], model, (size_t)fleets);
    return !held;
}
