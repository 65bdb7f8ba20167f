/* Prints the driver test's and the forecast's tables of docs/validation.md, and fails if a rate misses its
 * target. Usage: main_calibrate RUNS SEED [PART], where PART is a table's name or a word in a row's. */
#include "pipeline/base/number.h"
#include "pipeline/base/text.h"
#include "tests/measure/drivers/forecast_rates.h"
#include "tests/measure/drivers/usual_recipes.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define LEAST_POWER_SHORT 0.38
#define LEAST_POWER_LONG 0.93
#define MOST_POWER_GAP 0.10
#define MOST_COPY_SUPPORTED 0.10
#define LEAST_DRIVER_SUPPORTED 0.80
#define LEAST_HELD_80 0.72
#define LEAST_HELD_95 0.90

typedef struct Sheet {
    Experiment lengths[2]; /* 27 and 64 years */
    const char *part;
    const char *table, *header; /* the header is printed with the first row */
    size_t misses;
} Sheet;

static void begin_table(Sheet *sheet, const char *table, const char *header)
{
    sheet->table = table;
    sheet->header = header;
}

static bool begin_row(Sheet *sheet, const char *name)
{
    if (!text_equal(sheet->table, sheet->part) && !strstr(name, sheet->part))
        return false;
    if (sheet->header) {
        printf("\n%s\n", sheet->header);
        for (const char *at = strchr(sheet->header + 1, '|'); at; at = strchr(at + 1, '|'))
            printf("|---");
        printf("|\n");
        sheet->header = NULL;
    }
    printf("| %s |", name);
    return true;
}

/* A bound that is NaN is none. */
static void put_rate(Sheet *sheet, double rate, double least, double most)
{
    const bool missed = rate < least || rate > most;
    sheet->misses += missed;
    printf(" %s%s |", number_fixed(100 * rate, 1).text, missed ? " MISSED" : "");
}

static void end_row(void)
{
    printf("\n");
    fflush(stdout);
}

static void false_positives(Sheet *sheet)
{
    begin_table(
        sheet, "false-positives",
        "| False positives (%) | Esox, 27 years | Esox, 64 years | Pearson | CCM, shuffled | CCM, phases |");
    for (const Scenario *scenario = independent_scenarios; scenario->name; scenario++) {
        if (!begin_row(sheet, scenario->name))
            continue;
        double usual[2][RECIPE_COUNT];
        for (size_t i = 0; i < 2; i++) {
            Experiment experiment = sheet->lengths[i];
            put_rate(sheet, rate_found(&experiment, scenario), NAN, experiment_limit(&experiment));
            experiment.runs = (experiment.runs + 3) / 4;
            usual_rates(&experiment, scenario, usual[i]);
        }
        for (Recipe recipe = 0; recipe < RECIPE_COUNT; recipe++)
            printf(" %s / %s |", number_fixed(100 * usual[0][recipe], 0).text,
                   number_fixed(100 * usual[1][recipe], 0).text);
        end_row();
    }
}

static void power(Sheet *sheet)
{
    begin_table(sheet, "power", "| Power (%) | 27 years | 64 years |");
    for (const Scenario *scenario = effect_scenarios; scenario->name; scenario++) {
        if (!begin_row(sheet, scenario->name))
            continue;
        const bool held = scenario == scenario_named("linear");
        put_rate(sheet, rate_found(&sheet->lengths[0], scenario), held ? LEAST_POWER_SHORT : NAN, NAN);
        put_rate(sheet, rate_found(&sheet->lengths[1], scenario), held ? LEAST_POWER_LONG : NAN, NAN);
        end_row();
    }
}

static void regional(Sheet *sheet)
{
    begin_table(sheet, "regional", "| Six areas of 27 years | Regional p at most 0.05 (%) |");
    Experiment experiment = sheet->lengths[0];
    experiment.runs = (experiment.runs + 1) / 2;
    for (const Region *region = regions; region->name; region++)
        if (begin_row(sheet, region->name)) {
            put_rate(sheet, rate_found_in_region(&experiment, region), region->least,
                     region->least == 0 ? experiment_limit(&experiment) : NAN);
            end_row();
        }
}

static void stand_ins(Sheet *sheet)
{
    begin_table(sheet, "stand-ins",
                "| Second variable, 64 years | True driver supported (%) | Second variable supported (%) |");
    Experiment experiment = sheet->lengths[1];
    experiment.runs = (experiment.runs + 1) / 2;
    for (const Companion *companion = companions; companion->name; companion++)
        if (begin_row(sheet, companion->name)) {
            const SupportRates rates = rate_supported(&experiment, companion);
            const bool held = companion->effect == 0 && text_equal(companion->scenario, "linear");
            put_rate(sheet, rates.driver, held ? LEAST_DRIVER_SUPPORTED : NAN, NAN);
            put_rate(sheet, rates.companion, NAN, held ? MOST_COPY_SUPPORTED : NAN);
            end_row();
        }
}

static void controls(Sheet *sheet)
{
    begin_table(sheet, "controls", "| Controls (%) | 27 years | 64 years |");
    Experiment halves[] = {sheet->lengths[0], sheet->lengths[1]};
    halves[0].runs = halves[1].runs = (halves[0].runs + 1) / 2;
    for (int feedback = 0; feedback < 2; feedback++)
        if (begin_row(sheet,
                      feedback ? "reverse flag on a two-way link" : "reverse flag on a one-way link")) {
            for (size_t i = 0; i < 2; i++)
                put_rate(sheet, rate_reversed(&halves[i], feedback), NAN, NAN);
            end_row();
        }
}

static void honesty(Sheet *sheet)
{
    static const double memories[] = {0, 0.6, 0.9};
    begin_table(sheet, "honesty",
                "| A moderate effect (%) | Found | Stated power | Called unsupported | Findings with a "
                "direction | With the wrong one |");
    for (size_t i = 0; i < 2 * COUNT_OF(memories); i++) {
        Experiment experiment = sheet->lengths[i % 2];
        experiment.runs = (experiment.runs + 1) / 2;
        char name[64];
        snprintf(name, sizeof name, "driver's memory %.1f, %zu years", memories[i / 2], experiment.years);
        if (!begin_row(sheet, name))
            continue;
        const PowerRates rates = rate_power(&experiment, memories[i / 2]);
        put_rate(sheet, rates.found, NAN, NAN);
        put_rate(sheet, rates.stated, rates.found - MOST_POWER_GAP, rates.found + MOST_POWER_GAP);
        put_rate(sheet, rates.denied, NAN, RULED_OUT);
        put_rate(sheet, rates.directed, NAN, NAN);
        put_rate(sheet, rates.wrong, NAN, SIGNIFICANT);
        end_row();
    }
}

static void months(Sheet *sheet)
{
    begin_table(sheet, "months",
                "| By month, p at most 0.05 (%) | 5 years | 10 years | 10 years, period not given |");
    for (const Scenario *scenario = seasonal_scenarios; scenario->name; scenario++) {
        if (!begin_row(sheet, scenario->name))
            continue;
        for (size_t i = 0; i < 3; i++) {
            const Experiment experiment = {i ? 120 : 60, sheet->lengths->runs, sheet->lengths->seed,
                                           i < 2 ? SEASON_MONTHS : SEASON_UNDECLARED};
            put_rate(sheet, rate_found(&experiment, scenario), scenario->pair && i ? LEAST_POWER_LONG : NAN,
                     scenario->pair ? NAN : experiment_limit(&experiment));
        }
        end_row();
    }
}

static void forecasts(Sheet *sheet)
{
    begin_table(
        sheet, "forecasts",
        "| One year ahead (%) | Error against the last value's | 80% interval holds | 95% interval holds |");
    for (const ForecastStock *stock = forecast_stocks; stock->name; stock++)
        for (size_t i = 0; i < 2; i++) {
            Experiment experiment = sheet->lengths[i];
            experiment.runs = (experiment.runs + 3) / 4;
            char name[96];
            snprintf(name, sizeof name, "%s, %zu years", stock->name, experiment.years);
            if (!begin_row(sheet, name))
                continue;
            const ForecastRates rates = rate_forecast(&experiment, stock);
            put_rate(sheet, rates.error, NAN, i ? stock->most : NAN);
            put_rate(sheet, rates.held80, LEAST_HELD_80, NAN);
            put_rate(sheet, rates.held95, LEAST_HELD_95, NAN);
            end_row();
        }
}

int main(int count, char **arguments)
{
    double runs, seed;
    if (count < 3 || count > 4 || !number_parse(arguments[1], &runs) || !number_parse(arguments[2], &seed) ||
        runs < 1 || runs > 1e9 || seed < 0 || seed > 1e15) {
        fprintf(stderr, "usage: make calibrate [RUNS=2000] [SEED=1] [ONLY=word]\n");
        return 2;
    }
    Sheet sheet = {{{27, (size_t)runs, (uint64_t)seed}, {64, (size_t)runs, (uint64_t)seed}},
                   count > 3 ? arguments[3] : ""};
    false_positives(&sheet);
    power(&sheet);
    regional(&sheet);
    stand_ins(&sheet);
    controls(&sheet);
    honesty(&sheet);
    months(&sheet);
    forecasts(&sheet);
    printf("\ntargets missed: %zu\n", sheet.misses);
    return sheet.misses > 0;
}
