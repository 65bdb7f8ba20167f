#include "pipeline/numerics/statistics.h"
#include "stages/common/series_set.h"
#include "stages/data/coverage/coverage_view.h"

#include <math.h>

static const Schema coverage_schema = {
    "coverage.csv",
    "Which data there are, by place and year.",
    (const Column[]){
        {"data", COLUMN_TEXT, "the kind of data"},
        {"place", COLUMN_TEXT, "the area, station or group"},
        {"year", COLUMN_INTEGER, "a year that has such data"},
        {"state", COLUMN_TEXT,
         "whole; partial if a part is withheld or at most half the station's usual months were sampled; or "
         "assumed"},
        {0},
    },
};

static void put_row(Job *job, const char *data, const char *place, double year, CoverageState state)
{
    Writer *const out = job_writer(job, &coverage_schema);
    put_text(out, data);
    put_text(out, place);
    put_number(out, year);
    put_text(out, coverage_states[state]);
    put_end(out);
}

static void add_yearly(Job *job, const char *data, const char *path, const char *column)
{
    const Table *const table = job_table(job, path);
    const bool can_assume = names_has(table_columns(table), "assumed");
    const bool can_withhold = names_has(table_columns(table), "incomplete");
    for (size_t row = 0; row < table_rows(table); row++)
        if (!isnan(table_number(table, row, column)))
            put_row(job, data, table_text(table, row, "area"), table_number(table, row, "year"),
                    can_assume && table_flag(table, row, "assumed")        ? COVERAGE_ASSUMED
                    : can_withhold && table_flag(table, row, "incomplete") ? COVERAGE_PARTIAL
                                                                           : COVERAGE_WHOLE);
}

static void add_station(Job *job, const Table *rows, const char *place)
{
    const double usual = statistics_quantile(table_numbers(rows, "months"), table_rows(rows), 0.5);
    for (size_t row = 0; row < table_rows(rows); row++)
        put_row(job, "Samples", place, table_number(rows, row, "year"),
                usual > 0 && 2 * table_number(rows, row, "months") <= usual ? COVERAGE_PARTIAL
                                                                            : COVERAGE_WHOLE);
}

static void add_samples(Job *job)
{
    const Table *const table = job_table(job, "environment/sampling.csv");
    const Names *const areas = table_distinct(table, "area");
    for (size_t i = 0; i < areas->count; i++) {
        const Table *const rows = table_where(table, "area", areas->items[i]);
        const Names *const stations = table_distinct(rows, "station");
        for (size_t j = 0; j < stations->count; j++)
            add_station(job, table_where(rows, "station", stations->items[j]),
                        *stations->items[j] ? stations->items[j]
                        : *areas->items[i]  ? areas->items[i]
                                            : AREA_ALL);
    }
}

/* For a table with many rows a year. */
static void add_years(Job *job, const char *data, const char *place, const Table *rows)
{
    const Names *const years = table_distinct(rows, "year");
    for (size_t i = 0; i < years->count; i++)
        if (*years->items[i])
            put_row(job, data, place, table_number(table_where(rows, "year", years->items[i]), 0, "year"),
                    COVERAGE_WHOLE);
}

static bool run(Job *job)
{
    add_yearly(job, "Landings", "landings/landings.csv", "landings");
    add_yearly(job, "Effort", "effort/effort.csv", "effort");
    if (job_has(job, "[index]"))
        add_yearly(job, "Index", "cpue/cpue.csv", "cpue");
    add_years(job, "Trips", AREA_ALL, job_table(job, "standardise/index.csv"));
    add_samples(job);
    add_years(job, "Fish", AREA_ALL, job_table(job, "fish/fish.csv"));
    if (job_has(job, "[lengths]"))
        add_years(job, "Lengths", AREA_ALL, job_table(job, "lengths/frequencies.csv"));
    return true;
}

const Stage coverage_stage = {
    .name = "coverage",
    .summary = "List which data there are, by place and year.",
    .needs = WORDS("landings|effort|standardise|[index]|environment|fish|[lengths]"),
    .reads = WORDS("landings/landings.csv", "effort/effort.csv", "cpue/cpue.csv", "standardise/index.csv",
                   "environment/sampling.csv", "fish/fish.csv", "lengths/frequencies.csv"),
    .writes = SCHEMAS(&coverage_schema),
    .run = run,
    .view = &coverage_view,
};
