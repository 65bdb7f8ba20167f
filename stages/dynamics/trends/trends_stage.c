#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/assumed_effort.h"
#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/trends/trend.h"
#include "stages/dynamics/views.h"

#include <math.h>

enum {
    RECENT_VALUES = 5
};

static const Column trend_columns[] = {
    {"area", COLUMN_TEXT, "the area"},
    {"variable", COLUMN_TEXT, "the variable"},
    {"n", COLUMN_INTEGER, "the number of values"},
    {"slope", COLUMN_NUMBER, "the least-squares slope", "the variable's, per year or step"},
    {"se", COLUMN_NUMBER, "its standard error, if the values were independent"},
    {"r2", COLUMN_NUMBER, "the share of the variance that the line explains"},
    {"p", COLUMN_NUMBER, "the slope's two-sided p, if the values were independent"},
    {"p_adjusted", COLUMN_NUMBER, "the same allowing for autocorrelation; needs eight values"},
    {"direction", COLUMN_TEXT,
     "rising or falling where p_adjusted is at most 0.05, else unclear or not_assessed"},
    {"first", COLUMN_TEXT, "the time of the first value"},
    {"last", COLUMN_TEXT, "the time of the last value"},
    {"start", COLUMN_NUMBER, "the line's height at the first value"},
    {"end", COLUMN_NUMBER, "the line's height at the last value"},
    {"mean", COLUMN_NUMBER, "the mean of all values"},
    {"recent", COLUMN_NUMBER, "the mean of the last five values; needs ten"},
    {0},
};

static const Schema trends_schema = {"trends.csv", "A straight line through each series.", trend_columns};
static const Schema measured_schema = {
    "measured.csv", "The same for series with assumed effort, over the years in which it was counted.",
    trend_columns};

static double recent_mean(const double *values, const Trend *trend)
{
    if (trend->n < 2 * (size_t)RECENT_VALUES)
        return NAN;
    size_t from = trend->last;
    for (size_t found = 1; found < RECENT_VALUES;)
        found += isnan(values[--from]) ? 0U : 1U;
    return statistics_mean(values + from, trend->last + 1 - from);
}

static const char *direction(const Trend *trend)
{
    return trend->n < TREND_FEWEST_JUDGED ? "not_assessed"
           : !(trend->p_adjusted <= 0.05) ? "unclear"
           : trend->slope > 0             ? "rising"
                                          : "falling";
}

/* Gives the number of values. */
static size_t put_trend(Writer *out, const AreaSeries *area, const char *variable, const double *values)
{
    Arena scratch = {0};
    Trend trend;
    if (trend_fit(&scratch, area->when, values, area->length, &trend)) {
        put_text(out, area->name);
        put_text(out, variable);
        put_count(out, trend.n);
        const double statistics[] = {trend.slope, trend.se, trend.r2, trend.p, trend.p_adjusted};
        for (size_t i = 0; i < COUNT_OF(statistics); i++)
            put_number(out, statistics[i]);
        put_text(out, direction(&trend));
        put_text(out, area->times[trend.first]);
        put_text(out, area->times[trend.last]);
        put_number(out, trend.start);
        put_number(out, trend.end);
        put_number(out, statistics_mean(values, area->length));
        put_number(out, recent_mean(values, &trend));
        put_end(out);
    }
    arena_free(&scratch);
    return trend.n;
}

static void fit_area(Job *job, const SeriesSet *set, const AreaSeries *area)
{
    Arena *const arena = job_arena(job);
    Names too_short = {.arena = arena};
    for (size_t i = 0; i < set->variable_count; i++) {
        const Variable *const variable = &set->variables[i];
        size_t n = put_trend(job_writer(job, &trends_schema), area, variable->name, area->values[i]);
        const bool *const assumed = series_assumed(job, area, variable->name);
        const bool has_values = n > 0;
        if (assumed) {
            double *const measured = NEW(arena, double, area->length);
            for (size_t step = 0; step < area->length; step++)
                measured[step] = assumed[step] ? NAN : area->values[i][step];
            n = put_trend(job_writer(job, &measured_schema), area, variable->name, measured);
        }
        if (has_values && n < TREND_FEWEST_JUDGED)
            names_add(&too_short, text_format(arena, "%s (%zu)", variable->words, n));
    }
    if (too_short.count)
        job_note(job, NOTE_NOT_ASSESSED, area->name,
                 "A trend needs %d measured values to be judged, and there are fewer of %s.",
                 TREND_FEWEST_JUDGED, text_join(arena, too_short.items, too_short.count, 8));
}

static bool run(Job *job)
{
    SeriesSet set;
    if (!series_load_complete(job, &set))
        return false;
    for (size_t i = 0; i < set.area_count; i++) {
        fit_area(job, &set, &set.areas[i]);
        job_progress(job, set.area_count);
    }
    return true;
}

const Stage trends_stage = {
    .name = "trends",
    .summary = "Fit a straight line to each series, and test it allowing for autocorrelation.",
    .needs = WORDS("series"),
    .reads = WORDS(SERIES_TABLES, ASSUMED_TABLES, SCREEN_TABLES),
    .writes = SCHEMAS(&trends_schema, &measured_schema),
    .run = run,
    .watches = WATCHES({"trends/trends.csv", CHANGE_VERDICT, WORDS("area", "variable"), "direction"}),
    .view = &trends_view,
};
