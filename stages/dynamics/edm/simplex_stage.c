/* The stage `simplex`: how well each series forecasts itself, and with how many past values. */
#include "stages/dynamics/edm/embedding_setup.h"
#include "stages/dynamics/edm/simplex.h"
#include "stages/dynamics/views.h"

#include <math.h>

static const Section section = {
    "simplex",
    "Forecasts of each series from its own past. tau and exclusion hold for [smap] and [ccm] too.",
    (const Key[]){
        {"E", KEY_INTEGERS, "1..10",
         "The embedding dimensions to try: how many past values make a state. The default stops at the "
         "square root of the series' length.",
         .least = 1, .most = MOST_DIMENSIONS},
        {"tau", KEY_INTEGER, "1", "Steps between the values of a state.", .least = 1, .most = 100000},
        {"horizon", KEY_INTEGER, "1", "How many steps ahead simplex and the S-map forecast.", .least = 1,
         .most = 100000},
        {"exclusion", KEY_INTEGER, "0",
         "States this near in time never help to forecast each other. 0 leaves out only the state itself.",
         .least = 0, .most = 100000},
        {0}},
};

static const Schema skill_schema = {
    "skill.csv",
    "Leave-one-out forecast skill of each series at each embedding dimension.",
    (const Column[]){{"area", COLUMN_TEXT, "the area"},
                     {"variable", COLUMN_TEXT, "the series"},
                     {"E", COLUMN_INTEGER, "past values in a state"},
                     {"n", COLUMN_INTEGER, "steps whose state and outcome have no gap"},
                     {"rho", COLUMN_NUMBER, "correlation of observed and forecast"},
                     {"mae", COLUMN_NUMBER, "mean absolute error, in the series' unit"},
                     {"rmse", COLUMN_NUMBER, "root mean squared error, in the series' unit"},
                     {"best", COLUMN_FLAG, "the E with the highest rho, which later stages use"},
                     {"mae_no_change", COLUMN_NUMBER,
                      "mean absolute error of repeating the last value, on the same steps"},
                     {0}},
};

static const Schema predictions_schema = {
    "predictions.csv",
    "The forecasts at the best embedding dimension.",
    (const Column[]){{"area", COLUMN_TEXT, "the area"},
                     {"variable", COLUMN_TEXT, "the series"},
                     {"time", COLUMN_TEXT, "the time that is forecast"},
                     {"observed", COLUMN_NUMBER, "the value at that time"},
                     {"predicted", COLUMN_NUMBER, "its forecast, made without it"},
                     {0}},
};

/* One series at one E. */
typedef struct Forecast {
    const AreaSeries *area;
    size_t variable;
    Embedding embedding;
    long horizon;
    double *predicted; /* by the row that it is made from */
    Skill skill;
    double no_change;
} Forecast;

static void make_forecast(void *forecasts, size_t index)
{
    Forecast *forecast = (Forecast *)forecasts + index;
    const double *values = forecast->area->values[forecast->variable];
    const size_t length = forecast->area->length;
    Skill *skill = &forecast->skill;
    *skill = simplex_forecast(values, length, forecast->embedding, forecast->horizon, forecast->predicted);
    if (skill->n < rows_needed(forecast->embedding) || isnan(skill->rho)) {
        *skill = (Skill){skill->n, NAN, NAN, NAN};
        forecast->no_change = NAN;
        return;
    }
    double change = 0;
    for (size_t t = 0; t < length; t++)
        if (!isnan(forecast->predicted[t]))
            change += fabs(values[t + (size_t)forecast->horizon] - values[t]);
    forecast->no_change = change / (double)skill->n;
}

static Forecast *plan_forecasts(Job *job, const SeriesSet *set, size_t *count)
{
    Arena *arena = job_arena(job);
    Forecast *forecasts = NULL;
    *count = 0;
    for (const AreaSeries *area = set->areas; area < set->areas + set->area_count; area++)
        for (size_t v = 0; v < set->variable_count; v++) {
            size_t dimensions[MOST_DIMENSIONS];
            const bool wanted = set->variables[v].response || set->variables[v].driver;
            const size_t tried =
                wanted ? dimensions_tried(job, area->values[v], area->length, dimensions) : 0;
            for (size_t i = 0; i < tried; i++)
                *APPEND(arena, Forecast, forecasts, *count) =
                    (Forecast){area, v, embedding_from_study(job, dimensions[i]),
                               job_integer(job, "simplex", "horizon"), NEW(arena, double, area->length)};
        }
    return forecasts;
}

static void write_predictions(Job *job, const char *variable, const Forecast *forecast)
{
    Writer *out = job_writer(job, &predictions_schema);
    const AreaSeries *area = forecast->area;
    for (size_t t = 0; t < area->length; t++)
        if (!isnan(forecast->predicted[t])) {
            put_text(out, area->name);
            put_text(out, variable);
            put_text(out, area->times[t + (size_t)forecast->horizon]);
            put_number(out, area->values[forecast->variable][t + (size_t)forecast->horizon]);
            put_number(out, forecast->predicted[t]);
            put_end(out);
        }
}

/* Gives the best of a series' forecasts, or NULL. */
static const Forecast *write_series(Job *job, const char *variable, const Forecast *forecasts, size_t count)
{
    Skill skills[MOST_DIMENSIONS] = {0};
    for (size_t i = 0; i < count; i++)
        skills[i] = forecasts[i].skill;
    const size_t best = skill_best(skills, count);
    Writer *out = job_writer(job, &skill_schema);
    for (size_t i = 0; i < count; i++) {
        put_text(out, forecasts[i].area->name);
        put_text(out, variable);
        put_count(out, forecasts[i].embedding.dimension);
        put_count(out, skills[i].n);
        put_number(out, skills[i].rho);
        put_number(out, skills[i].mae);
        put_number(out, skills[i].rmse);
        put_flag(out, i == best);
        put_number(out, forecasts[i].no_change);
        put_end(out);
    }
    if (best == SIZE_MAX)
        return NULL;
    write_predictions(job, variable, &forecasts[best]);
    return &forecasts[best];
}

/* Forecasts that there would be, were there no gap between the series' first and last value. */
static size_t lost_to_gaps(const Forecast *forecast)
{
    const double *values = forecast->area->values[forecast->variable];
    size_t first = 0, end = forecast->area->length;
    while (isnan(values[first]))
        first++;
    while (isnan(values[end - 1]))
        end--;
    const size_t reach =
        (forecast->embedding.dimension - 1) * forecast->embedding.tau + (size_t)forecast->horizon;
    return end - first - reach - forecast->skill.n;
}

/* Gives the first forecast of the next area. */
static const Forecast *write_area(Job *job, const SeriesSet *set, const Forecast *at, const Forecast *end)
{
    const AreaSeries *area = at->area;
    const Setting *asked = job_setting(job, "simplex", "E");
    Shortfalls shortfalls = shortfalls_begin(job);
    Mentions gaps = {.arena = job_arena(job)}, cut = gaps;
    for (size_t count; at < end && at->area == area; at += count) {
        for (count = 1; at + count < end && at[count].area == area && at[count].variable == at->variable;)
            count++;
        const Variable *variable = &set->variables[at->variable];
        const Forecast *best = write_series(job, variable->name, at, count);
        if (!best)
            shortfalls_add(&shortfalls, variable->words, at->skill.n, rows_needed(at->embedding));
        if (best && lost_to_gaps(best))
            mention(&gaps, "%zu of %s", lost_to_gaps(best), variable->words);
        if (best && asked->given && count < asked->count)
            mention(&cut, "%s (up to E = %zu)", variable->words, at[count - 1].embedding.dimension);
    }
    shortfalls_note(job, &shortfalls, set, area->name, "Simplex forecasts");
    if (gaps.count)
        job_note(job, NOTE_INFO, area->name, "Forecasts that touch a gap were left out: %s.",
                 mentions_text(&gaps));
    if (cut.count)
        job_note(job, NOTE_INFO, area->name, "The record is too short to try every E for %s.",
                 mentions_text(&cut));
    return at;
}

static void carry_forecast(Courier *courier, void *forecasts, size_t index)
{
    Forecast *forecast = (Forecast *)forecasts + index;
    CARRY_ARRAY(courier, forecast->predicted, forecast->area->length);
    CARRY(courier, forecast->skill);
    CARRY(courier, forecast->no_change);
}

static bool run(Job *job)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    size_t count;
    Forecast *forecasts = plan_forecasts(job, &set, &count);
    if (!tasks_run(job, &set, make_forecast, &(Tasks){forecasts, count, carry_forecast}))
        return true;
    for (const Forecast *at = forecasts; count && at < forecasts + count;)
        at = write_area(job, &set, at, forecasts + count);
    return true;
}

const Stage simplex_stage = {
    .name = "simplex",
    .summary = "Forecasts each series from its own past, and finds how many past values that takes.",
    .needs = WORDS("series"),
    .sections = SECTIONS(&section),
    .reads = WORDS(SERIES_TABLES),
    .writes = SCHEMAS(&skill_schema, &predictions_schema),
    .threads = true,
    .divisible = true,
    .run = run,
    .view = &simplex_view,
};
