#include "stages/data/series/monthly_catch.h"

#include "pipeline/base/number.h"
#include "pipeline/input/limits.h"
#include "stages/data/area_names.h"
#include "stages/data/season_step.h"

#include <math.h>

enum {
    MONTHS = 12 * (LAST_YEAR + 1)
};

static const Schema schema = {
    "monthly.csv",
    "",
    (const Column[]){{"area", COLUMN_TEXT},
                     {"year", COLUMN_INTEGER},
                     {"month", COLUMN_INTEGER},
                     {"landings", COLUMN_NUMBER},
                     {"effort", COLUMN_NUMBER},
                     {"cpue", COLUMN_NUMBER},
                     {0}},
};

bool row_time(Job *job, const Table *rows, size_t row, int months, size_t *time)
{
    const double year = table_number(rows, row, "year"),
                 month = months == 12 ? 1 : table_number(rows, row, "month");
    if (!(year >= 1 && year <= LAST_YEAR))
        return FAIL_AT(job_error(job), table_path(rows), table_line(rows, row),
                       "the year must lie between 1 and %d. Correct it.", LAST_YEAR);
    if (!(month >= 1 && month <= 12) || season_step_start((int)month, months) != (int)month)
        return FAIL_AT(job_error(job), table_path(rows), table_line(rows, row),
                       "the month must be from 1 to 12, and the first of its step. Correct it.");
    *time = months == 12 ? (size_t)year : (size_t)(12 * year + month - 1);
    return true;
}

/* Fills [MONTHS]. */
static bool spread_out(Job *job, const Table *rows, const char *column, double *values)
{
    for (size_t time = 0; time < MONTHS; time++)
        values[time] = NAN;
    for (size_t row = 0, time = 0; row < table_rows(rows); row++) {
        if (!row_time(job, rows, row, season_step_months(job), &time))
            return false;
        values[time] = table_number(rows, row, column);
    }
    return true;
}

/* By month. The last two sum up the areas that have both. */
typedef struct Months {
    double *landings, *effort, *paired_landings, *paired_effort;
} Months;

static void put_area(Writer *out, const char *area, const Months *months, bool pooled)
{
    for (size_t time = 0; time < MONTHS; time++) {
        const double landings = months->landings[time], effort = months->effort[time];
        if (isnan(landings) && isnan(effort))
            continue;
        const double cpue = pooled       ? months->paired_landings[time] / months->paired_effort[time]
                            : effort > 0 ? landings / effort
                                         : NAN;
        if (!pooled && !isnan(cpue)) {
            months->paired_landings[time] += landings;
            months->paired_effort[time] += effort;
        }
        put_text(out, area);
        put_count(out, time / 12);
        put_count(out, time % 12 + 1);
        put_number(out, landings);
        put_number(out, effort);
        put_number(out, number_tidy(cpue));
        put_end(out);
    }
}

/* An input with a single area stands for the region, and one with none for a study's single area. */
static const Table *effort_of(const Table *efforts, const char *area, bool only_area)
{
    const Table *const own = table_where(efforts, "area", area);
    const Names *const areas = table_distinct(efforts, "area");
    if (table_rows(own) || !(only_area || text_equal(area, AREA_ALL)))
        return own;
    return areas->count == 1 && (text_equal(area, AREA_ALL) || names_has(areas, AREA_ALL)) ? efforts : own;
}

bool monthly_catch_table(Job *job, const Table **table)
{
    Arena *const arena = job_arena(job);
    const Table *const landings = job_table(job, "landings/monthly.csv"), *const efforts = job_table(
                                                                              job, "effort/monthly.csv");
    const Names *const areas = table_distinct(table_rows(landings) ? landings : efforts, "area");
    const Months months = {NEW(arena, double, MONTHS), NEW(arena, double, MONTHS), NEW(arena, double, MONTHS),
                           NEW(arena, double, MONTHS)};
    const bool both_by_area = areas->count > 1 && table_distinct(efforts, "area")->count > 1;
    Writer out = writer_begin(arena, &schema, NULL, 0);
    for (size_t i = 0; i < 2 * areas->count; i++) {
        const char *const area = areas->items[i < areas->count ? i : i - areas->count];
        const bool region = text_equal(area, AREA_ALL);
        if (region != (i >= areas->count)) /* it comes last */
            continue;
        if (!spread_out(job, table_where(landings, "area", area), "landings", months.landings) ||
            !spread_out(job, effort_of(efforts, area, areas->count == 1), "effort", months.effort))
            return false;
        put_area(&out, area, &months, region && both_by_area);
    }
    return table_read(arena, table_path(landings), &out.content, &schema, table, job_error(job));
}
