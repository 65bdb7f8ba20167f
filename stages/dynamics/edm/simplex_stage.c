/* The stage `simplex`: how well each series forecasts itself, and with how many past values. */
#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/edm/embedding_setup.h"
#include "stages/dynamics/edm/holdout_keys.h"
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
    holdout_keys,
};

static const Schema skill_schema = {
    "skill.csv",
    "Forecast skill of each series at each embedding dimension: leave-one-out, or on the times of `predict`.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"variable", COLUMN_TEXT, "the series"},
        {"E", COLUMN_INTEGER, "past values in a state"},
        {"n", COLUMN_INTEGER, "steps whose state and outcome have no gap"},
        {"rho", COLUMN_NUMBER, "correlation of observed and forecast"},
        {"mae", COLUMN_NUMBER, "mean absolute error, in the series' unit"},
        {"rmse", COLUMN_NUMBER, "root mean squared error, in the series' unit"},
        {"best", COLUMN_FLAG, "the E with the highest rho within the library, which later stages use"},
        {"mae_no_change", COLUMN_NUMBER,
         "mean absolute error of repeating the last value, on the same steps"},
        {0}},
};

/* One series at one E. */
typedef struct Forecast {
    const AreaSeries *area;
    size_t variable;
    Embedding embedding;
    long horizon;
    double *predicted; /* by the row that it is made from */
    Holdout holdout;
    Skill skill;
    Skill within; /* the library: what E is chosen by */
    double no_change;
} Forecast;

static void make_forecast(void *forecasts, size_t index)
{
    Forecast *forecast = (Forecast *)forecasts + index;
    const double *values = forecast->area->values[forecast->variable];
    const size_t length = forecast->area->length;
    Skill *skill = &forecast->skill;
    const size_t horizon = (size_t)forecast->horizon, needed = rows_needed(forecast->embedding);
    if (forecast->holdout.apart) {
        Arena arena = {0};
        forecast->within = simplex_forecast(steps_only(&arena, values, length, forecast->holdout.library),
                                            length, forecast->embedding, forecast->horizon, NULL);
        arena_free(&arena);
        *skill = simplex_forecast_apart(values, length, forecast->embedding, horizon, forecast->holdout,
                                        forecast->predicted);
    } else {
        *skill = forecast->within =
            simplex_forecast(values, length, forecast->embedding, forecast->horizon, forecast->predicted);
    }
    forecast->no_change = error_of_no_change(values, forecast->predicted, length, horizon);
    if (forecast->within.n < needed || skill->n < LEAST_SCORED || isnan(skill->rho)) {
        *skill = (Skill){skill->n, NAN, NAN, NAN};
        forecast->within.rho = forecast->no_change = NAN;
    }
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
                    (Forecast){area,
                               v,
                               embedding_from_study(job, dimensions[i]),
                               job_integer(job, "simplex", "horizon"),
                               NEW(arena, double, area->length),
                               holdout_from_study(job, "simplex", area)};
        }
    return forecasts;
}

/* Gives the best of a series' forecasts, or NULL. */
static const Forecast *write_series(Job *job, const char *variable, const Forecast *forecasts, size_t count)
{
    Skill skills[MOST_DIMENSIONS] = {0};
    for (size_t i = 0; i < count; i++)
        skills[i] = forecasts[i].within;
    const size_t best = skill_best(skills, count);
    Writer *out = job_writer(job, &skill_schema);
    for (size_t i = 0; i < count; i++) {
        put_text(out, forecasts[i].area->name);
        put_text(out, variable);
        put_count(out, forecasts[i].embedding.dimension);
        put_count(out, forecasts[i].skill.n);
        put_number(out, forecasts[i].skill.rho);
        put_number(out, forecasts[i].skill.mae);
        put_number(out, forecasts[i].skill.rmse);
        put_flag(out, i == best);
        put_number(out, forecasts[i].no_change);
        put_end(out);
    }
    if (best == SIZE_MAX)
        return NULL;
    predictions_write(job, forecasts->area, variable, forecasts->area->values[forecasts->variable],
                      forecasts[best].predicted, (size_t)forecasts->horizon);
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
            shortfalls_add(&shortfalls, variable->words,
                           at->within.n < at->skill.n ? at->within.n : at->skill.n,
                           rows_needed(at->embedding));
        if (best && !best->holdout.apart && lost_to_gaps(best))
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
    CARRY(courier, forecast->within);
    CARRY(courier, forecast->no_change);
}

static bool run(Job *job)
{
    SeriesSet set;
    if (!series_load_complete(job, &set))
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
    .reads = WORDS(SERIES_TABLES, SCREEN_TABLES),
    .writes = SCHEMAS(&skill_schema, &predictions_schema),
    .threads = true,
    .divisible = true,
    .run = run,
    .view = &simplex_view,
};
