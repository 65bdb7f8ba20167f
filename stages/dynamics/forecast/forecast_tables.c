#include "stages/dynamics/forecast/forecast_tables.h"

#include <math.h>

const Schema forecasts_schema = {
    "forecasts.csv",
    "Forecasts from each series' last value on. The method `combined` is the answer.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"variable", COLUMN_TEXT, "the series"},
        {"method", COLUMN_TEXT, "last, simple, smap, multiview, drivers, without_drivers or combined"},
        {"time", COLUMN_TEXT, "the time that is forecast"},
        {"estimate", COLUMN_NUMBER, "the median forecast", "the series'"},
        {"low80", COLUMN_NUMBER, "lower end of the 80% interval"},
        {"high80", COLUMN_NUMBER, "upper end of the 80% interval"},
        {"low", COLUMN_NUMBER, "lower end of the 95% interval"},
        {"high", COLUMN_NUMBER, "upper end of the 95% interval"},
        {0}},
};

const Schema forecast_skill_schema = {
    "skill.csv",
    "Each method's record on the last values, each forecast from what was known before it.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"variable", COLUMN_TEXT, "the series"},
        {"method", COLUMN_TEXT, "as in forecasts.csv"},
        {"horizon", COLUMN_INTEGER, "how far ahead", "steps"},
        {"n", COLUMN_INTEGER, "forecasts whose outcome is known"},
        {"relative_rmse", COLUMN_NUMBER,
         "their error over that of repeating the last value; on the log scale unless a value is negative"},
        {"weight", COLUMN_NUMBER, "the method's share in the combined forecast"},
        {0}},
};

const Schema hindcasts_schema = {
    "hindcasts.csv",
    "The combined forecasts of the last values, each made one step before.",
    (const Column[]){{"area", COLUMN_TEXT, "the area"},
                     {"variable", COLUMN_TEXT, "the series"},
                     {"time", COLUMN_TEXT, "the time that was forecast"},
                     {"observed", COLUMN_NUMBER, "the value at that time"},
                     {"predicted", COLUMN_NUMBER, "its forecast"},
                     {0}},
};

const Schema forecast_drivers_schema = {
    "drivers.csv",
    "The supported drivers that the forecasts use.",
    (const Column[]){{"area", COLUMN_TEXT, "the area"},
                     {"variable", COLUMN_TEXT, "the series"},
                     {"driver", COLUMN_TEXT, "its driver"},
                     {"lead", COLUMN_INTEGER, "how far ahead its effect is known", "steps"},
                     {0}},
};

static const char *const method_names[] = {
    [METHOD_LAST] = "last",           [METHOD_SIMPLE] = "simple",  [METHOD_SMAP] = "smap",
    [METHOD_MULTIVIEW] = "multiview", [METHOD_DRIVEN] = "drivers", [METHOD_UNDRIVEN] = "without_drivers",
    [METHOD_COMBINED] = "combined",
};

static Writer *begin_row(Job *job, const Schema *schema, const Foresight *foresight)
{
    Writer *const out = job_writer(job, schema);
    put_text(out, foresight->area->name);
    put_text(out, foresight->variable->name);
    return out;
}

static void write_method(Job *job, const SeriesSet *set, const Foresight *foresight, Method method,
                         size_t ahead)
{
    const Hindcast *const hindcast = &foresight->hindcast;
    const Projection projection = combination_projection(hindcast, method, ahead);
    if (isnan(projection.estimate))
        return;
    Writer *out = begin_row(job, &forecasts_schema, foresight);
    put_text(out, method_names[method]);
    put_text(out, series_set_time(job_arena(job), set, foresight->area, hindcast->length - 1 + ahead));
    put_number(out, projection.estimate);
    put_number(out, projection.low80);
    put_number(out, projection.high80);
    put_number(out, projection.low);
    put_number(out, projection.high);
    put_end(out);
    const TrackRecord record = combination_record(hindcast, method, ahead);
    out = begin_row(job, &forecast_skill_schema, foresight);
    put_text(out, method_names[method]);
    put_count(out, ahead);
    put_count(out, record.n);
    put_number(out, record.relative_rmse);
    put_number(out, combination_weight(hindcast, method, ahead));
    put_end(out);
}

void forecast_tables_write(Job *job, const SeriesSet *set, const Foresight *foresight)
{
    const Hindcast *const hindcast = &foresight->hindcast;
    for (Method method = METHOD_COUNT; method-- > 0;)
        for (size_t ahead = 1; ahead <= hindcast->horizon; ahead++)
            write_method(job, set, foresight, method, ahead);
    if (isnan(combination_projection(hindcast, METHOD_COMBINED, 1).low))
        job_note(
            job, NOTE_NOT_ASSESSED, foresight->area->name,
            "The forecast of %s has no interval: its values do not change, or too few follow each other.",
            foresight->variable->words);
    for (size_t origin = 0; origin + 1 < hindcast->count; origin++) {
        const size_t step = hindcast->origins[origin] + 1;
        Writer *const out = begin_row(job, &hindcasts_schema, foresight);
        put_text(out, foresight->area->times[step]);
        put_number(out, foresight->prospect.values[step]);
        put_number(
            out, hindcast_value(hindcast, hindcast->forecasts[METHOD_COMBINED][origin * hindcast->horizon]));
        put_end(out);
    }
    for (size_t i = 0; i < foresight->prospect.lead_count; i++) {
        Writer *const out = begin_row(job, &forecast_drivers_schema, foresight);
        put_text(out, foresight->drivers[i]->name);
        put_count(out, foresight->prospect.leads[i].first_lag);
        put_end(out);
    }
}
