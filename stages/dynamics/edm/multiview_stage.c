/* The stage `multiview`: each response forecast from the best sets of its own and its drivers' past values.
 */
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/edm/embedding_setup.h"
#include "stages/dynamics/edm/holdout_keys.h"
#include "stages/dynamics/edm/multiview.h"
#include "stages/dynamics/edm/skill.h"
#include "stages/dynamics/views.h"

#include <math.h>

enum {
    USUAL_TRIED = 400, /* views, in a study without the section */
    MOST_TRIED = 50000,
};

static const Section section = {
    "multiview",
    "Forecasts of each response from its own and its drivers' past. Without `library` and `predict`, the "
    "last "
    "third of the record is forecast from the rest. Up to 50,000 views are tried, or 400 without this "
    "section.",
    (const Key[]){
        {"E", KEY_INTEGER, "3", "Values in a view.", .least = 1, .most = MOST_DIMENSIONS},
        {"max_lag", KEY_INTEGER, "2", "How many steps back a view may reach.", .least = 0, .most = 100},
        {"views", KEY_INTEGER, NULL,
         "How many of the best views are averaged. By default, the square root of their number.", .least = 1,
         .most = MOST_TRIED},
        {0}},
    holdout_keys,
};

static const Schema skill_schema = {
    "skill.csv",
    "Skill of the mean of the best views, one step ahead.",
    (const Column[]){{"area", COLUMN_TEXT, "the area"},
                     {"variable", COLUMN_TEXT, "the response"},
                     {"E", COLUMN_INTEGER, "values in a view"},
                     {"views", COLUMN_INTEGER, "views that were averaged"},
                     {"n", COLUMN_INTEGER, "forecast times whose state and outcome have no gap"},
                     {"rho", COLUMN_NUMBER, "correlation of observed and forecast"},
                     {"mae", COLUMN_NUMBER, "mean absolute error, in the series' unit"},
                     {"rmse", COLUMN_NUMBER, "root mean squared error, in the series' unit"},
                     {"mae_no_change", COLUMN_NUMBER,
                      "mean absolute error of repeating the last value, on the same steps"},
                     {0}},
};

static const Schema views_schema = {
    "views.csv",
    "The views that were averaged.",
    (const Column[]){{"area", COLUMN_TEXT, "the area"},
                     {"variable", COLUMN_TEXT, "the response"},
                     {"rank", COLUMN_INTEGER, "1 is the best"},
                     {"columns", COLUMN_TEXT, "each series, with its lag after an @"},
                     {"rho", COLUMN_NUMBER, "leave-one-out skill within the library"},
                     {0}},
};

typedef struct Viewed {
    const AreaSeries *area;
    const Variable **variables; /* the response, then its drivers */
    size_t variable_count;
    size_t *kept; /* [the model's series]: its position in `variables` */
    Multiview model;
    Arena arena;
    MultiviewFit fit;
} Viewed;

static Holdout last_third(const double *values, size_t length)
{
    const size_t third = statistics_count(values, length) / 3;
    size_t first = length;
    for (size_t held = 0; first > 0 && (held < third || held < LEAST_SCORED);)
        held += isnan(values[--first]) ? 0 : 1;
    return (Holdout){true, {0, first}, {first, length}};
}

static Viewed plan_series(Job *job, const SeriesSet *set, const AreaSeries *area, size_t response)
{
    Arena *arena = job_arena(job);
    const Setting *views = job_setting(job, "multiview", "views");
    const double **series = NEW(arena, const double *, set->variable_count);
    Viewed viewed = {area, NEW(arena, const Variable *, set->variable_count), 1,
                     NEW(arena, size_t, set->variable_count)};
    viewed.variables[0] = &set->variables[response];
    series[0] = area->values[response];
    for (size_t v = 0; v < set->variable_count; v++)
        if (set->variables[v].driver && v != response) {
            series[viewed.variable_count] = area->values[v];
            viewed.variables[viewed.variable_count++] = &set->variables[v];
        }
    viewed.model = (Multiview){
        series,
        viewed.variable_count,
        area->length,
        .dimension = (size_t)job_integer(job, "multiview", "E"),
        .max_lag = (size_t)job_integer(job, "multiview", "max_lag"),
        .horizon = 1,
        .views = views->given ? (size_t)views->integers[0] : 0,
        .most_tried = job_has(job, "[multiview]") ? MOST_TRIED : USUAL_TRIED,
        .holdout = holdout_given(job, "multiview") ? holdout_from_study(job, "multiview", area)
                                                   : last_third(series[0], area->length),
    };
    return viewed;
}

static Writer *begin_row(Job *job, const Schema *schema, const Viewed *viewed)
{
    Writer *out = job_writer(job, schema);
    put_text(out, viewed->area->name);
    put_text(out, viewed->variables[0]->name);
    return out;
}

static void write_views(Job *job, const Viewed *viewed)
{
    const size_t lags = viewed->model.max_lag + 1;
    for (size_t v = 0; v < viewed->fit.count; v++) {
        const RankedView *view = &viewed->fit.views[v];
        Text columns = {.arena = job_arena(job)};
        for (size_t i = 0; i < viewed->model.dimension; i++)
            text_add_format(&columns, "%s%s@%zu", i ? " " : "",
                            viewed->variables[viewed->kept[view->coordinates[i] / lags]]->name,
                            view->coordinates[i] % lags);
        Writer *out = begin_row(job, &views_schema, viewed);
        put_count(out, v + 1);
        put_text(out, text_string(&columns));
        put_number(out, view->rho);
        put_end(out);
    }
}

static void note_choices(Job *job, const Viewed *viewed)
{
    Mentions left = {.arena = job_arena(job)};
    for (size_t v = 0, k = 0; v < viewed->variable_count; v++)
        if (k < viewed->model.series_count && viewed->kept[k] == v)
            k++;
        else
            mention(&left, "%s", viewed->variables[v]->words);
    if (left.count)
        job_note(job, NOTE_INFO, viewed->area->name,
                 "The views of %s leave out %s: too many gaps, or no change.", viewed->variables[0]->words,
                 mentions_text(&left));
    if (job_has(job, "[multiview]") && (double)viewed->fit.tried < viewed->fit.possible)
        job_note(job, NOTE_WARNING, viewed->area->name,
                 "Only %zu of the %.0f views of %s were tried. Name fewer drivers, or lower E or max_lag.",
                 viewed->fit.tried, viewed->fit.possible, viewed->variables[0]->words);
}

static void write_series(Job *job, const Viewed *viewed)
{
    const Multiview *model = &viewed->model;
    const MultiviewFit *fit = &viewed->fit;
    const double *values = model->series[0];
    const Skill skill = skill_of(values + 1, fit->predicted, model->length - 1);
    if (fit->possible < 1) {
        job_note(job, NOTE_NOT_ASSESSED, viewed->area->name,
                 "There is no multiview forecast of %s: its series and lags give fewer than E values. Lower "
                 "[multiview] E, or raise max_lag.",
                 viewed->variables[0]->words);
    } else if (fit->rows < LEAST_SCORED || skill.n < LEAST_SCORED) {
        job_note(job, NOTE_NOT_ASSESSED, viewed->area->name,
                 "There is no multiview forecast of %s. It needs %d changing values to learn from and %d to "
                 "forecast, without gaps before them.",
                 viewed->variables[0]->words, LEAST_SCORED, LEAST_SCORED);
    } else {
        Writer *out = begin_row(job, &skill_schema, viewed);
        put_count(out, model->dimension);
        put_count(out, fit->count);
        put_count(out, skill.n);
        put_number(out, skill.rho);
        put_number(out, skill.mae);
        put_number(out, skill.rmse);
        put_number(out, error_of_no_change(values, fit->predicted, model->length, 1));
        put_end(out);
        write_views(job, viewed);
        predictions_write(job, viewed->area, viewed->variables[0]->name, values, fit->predicted, 1);
        note_choices(job, viewed);
    }
}

static bool run(Job *job)
{
    SeriesSet set;
    if (!series_load_complete(job, &set))
        return false;
    Viewed *all = NULL;
    size_t count = 0;
    for (size_t a = 0; a < set.area_count; a++)
        for (size_t v = 0; v < set.variable_count; v++)
            if (set.variables[v].response)
                *APPEND(job_arena(job), Viewed, all, count) = plan_series(job, &set, &set.areas[a], v);
#pragma omp parallel for schedule(dynamic) if (count > 1)
    for (size_t i = 0; i < count; i++) {
        multiview_thin(&all[i].arena, &all[i].model, all[i].kept);
        all[i].fit = multiview_fit(&all[i].arena, &all[i].model);
    }
    for (size_t i = 0; i < count; i++) {
        write_series(job, &all[i]);
        arena_free(&all[i].arena);
    }
    return true;
}

const Stage multiview_stage = {
    .name = "multiview",
    .summary = "Forecasts each response from the best sets of its own and its drivers' past values.",
    .needs = WORDS("series"),
    .sections = SECTIONS(&section),
    .reads = WORDS(SERIES_TABLES, SCREEN_TABLES),
    .writes = SCHEMAS(&skill_schema, &views_schema, &predictions_schema),
    .threads = true,
    .run = run,
    .view = &multiview_view,
};
