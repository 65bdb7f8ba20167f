#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/regression/loess.h"
#include "stages/dynamics/regression/tables.h"
#include "stages/dynamics/regression/terms.h"
#include "stages/dynamics/views.h"

enum {
    FEWEST_DF = 2
};

static const Section section = {
    .name = "regression",
    .summary = "Each response as a function of lagged drivers.",
    .keys =
        (const Key[]){
            {"terms", KEY_NAMES, NULL,
             "Drivers with their lags, as temperature@3, level@2; level^2@2 is a square. By default, the "
             "drivers "
             "that are supported in each area, with the square of one that has an optimum.",
             .check = terms_check},
            {0},
        },
};

static void regress(Job *job, Arena *scratch, const Model *model)
{
    const AreaSeries *const area = model->area;
    const double **const predictors = NEW(scratch, const double *, model->terms.count);
    for (size_t i = 0; i < model->terms.count; i++)
        predictors[i] = term_values(scratch, area, model->terms.items[i]);
    const LinearModel linear = {area->length, area->values[model->response], predictors, model->terms.count};
    LinearFit fit;
    if (!statistics_constant(linear.y, linear.rows) && least_squares_fit(scratch, &linear, &fit) &&
        fit.df >= FEWEST_DF)
        regression_put_fit(job, model, &fit);
    else
        job_note(job, NOTE_NOT_ASSESSED, area->name,
                 "No regression of %s: it needs %zu %ss that have every term, values that vary, and no term "
                 "that follows from the others.",
                 model->set->variables[model->response].words, model->terms.count + 1 + FEWEST_DF,
                 model->set->step);
}

static void smooth(Job *job, Arena *scratch, const Model *model, Term term)
{
    const Variable *const driver = &model->set->variables[term.variable];
    const Scatter points = term_scatter(scratch, model->set, model->area, model->response, term);
    Loess curve;
    if (!loess_fit(scratch, points.x, points.y, points.count, &curve)) {
        job_note(job, NOTE_NOT_ASSESSED, model->area ? model->area_name : "",
                 "No curve of %s against %s: it needs %d pairs with %d different values of the driver, and "
                 "there are %zu with %zu.",
                 model->set->variables[model->response].words, driver->words, LOESS_FEWEST,
                 LOESS_FEWEST_DISTINCT, curve.n, curve.count);
        return;
    }
    regression_put_curve(job, model, term, &curve);
}

static void fit_model(Job *job, const Model *model)
{
    Arena scratch = {0};
    if (model->area && model->terms.count)
        regress(job, &scratch, model);
    for (size_t i = 0; i < model->terms.count; i++)
        if (!model->terms.items[i].squared)
            smooth(job, &scratch, model, model->terms.items[i]);
    arena_free(&scratch);
}

/* A response is no term of itself in the same step. */
static Terms without_response(Arena *arena, Terms terms, size_t response)
{
    Terms kept = {0};
    for (size_t i = 0; i < terms.count; i++)
        if (terms.items[i].variable != response || terms.items[i].lag > 0)
            *APPEND(arena, Term, kept.items, kept.count) = terms.items[i];
    return kept;
}

/* The drivers that are supported over all areas, then those that are in some, at the first such area's lag.
 */
static void add_new_drivers(Arena *arena, Terms *all, Terms more)
{
    for (size_t i = 0; i < more.count; i++) {
        bool known = false;
        for (size_t j = 0; j < all->count; j++)
            known = known || all->items[j].variable == more.items[i].variable;
        if (!known)
            *APPEND(arena, Term, all->items, all->count) = more.items[i];
    }
}

static void fit_response(Job *job, const SeriesSet *set, size_t response, const Terms *given)
{
    Arena *const arena = job_arena(job);
    const char *const name = set->variables[response].name;
    Terms anywhere =
        given ? without_response(arena, *given, response) : terms_supported(job, set, "regional", name);
    size_t parts = 0;
    for (const AreaSeries *area = set->areas; area < set->areas + set->area_count; area++) {
        job_progress(job, set->area_count);
        if (!statistics_count(area->values[response], area->length))
            continue;
        const Terms terms = given ? anywhere : terms_supported(job, set, area->name, name);
        fit_model(job, &(Model){set, area, area->name, response, terms});
        add_new_drivers(arena, &anywhere, terms);
        parts += !set->pooled || !text_equal(area->name, AREA_ALL);
    }
    if (parts > 1)
        fit_model(job, &(Model){set, NULL, combined_name(arena, set), response, anywhere});
    const Table *const verdicts = job_table(job, "drivers/verdicts.csv");
    if (!anywhere.count && parts)
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "No regression of %s, since no driver %s. To fit one all the same, set [regression] terms.",
                 set->variables[response].words,
                 statistics_count(table_numbers(verdicts, "p"), table_rows(verdicts)) ? "is supported"
                                                                                      : "was tested");
}

static bool run(Job *job)
{
    SeriesSet set;
    Terms given;
    if (!series_load_complete(job, &set) || !terms_given(job, &set, &given))
        return false;
    for (size_t i = 0; i < set.variable_count; i++)
        if (set.variables[i].response)
            fit_response(job, &set, i, given.count ? &given : NULL);
    return true;
}

const Stage regression_stage = {
    .name = "regression",
    .summary = "Regress each response on its lagged drivers, and smooth it against each.",
    .needs = WORDS("series"),
    .sections = SECTIONS(&section),
    .reads = WORDS(SERIES_TABLES, SCREEN_TABLES, "drivers/verdicts.csv"),
    .writes = SCHEMAS(&regression_loess_schema, &regression_coefficients_schema, &regression_fit_schema),
    .run = run,
    .view = &regression_view,
};
