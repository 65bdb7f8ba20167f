#include "pipeline/base/number.h"
#include "stages/dynamics/edm/skill_figures.h"

#include <math.h>

enum {
    MOST_ROWS_SHOWN = 20
};

static const FigureKind forecasts = {
    "simplex", "Forecast skill against the embedding dimension, and the best forecasts beside the record.",
    "simplex/skill.csv"};

/* Gives whether earlier forecasts are left out. */
static bool forecast_panel(Job *job, Figure *figure, const SeriesSet *set, const AreaSeries *area,
                           const Variable *variable)
{
    Arena *arena = job_arena(job);
    const Table *rows = rows_of_series(job, "simplex/predictions.csv", area->name, variable->name);
    const Stretch stretch = stretch_of(arena, area, rows);
    const double *observed = stretch_values(arena, &stretch, rows, "observed");
    const double *predicted = stretch_values(arena, &stretch, rows, "predicted");
    if (!observed || !predicted)
        return false;
    figure_panel(figure, "Observed and forecast", text_capitalised(arena, set->time_unit), variable->label);
    figure_number(figure, "skill", 0);
    figure_data(figure, "forecasts", stretch.length, COLUMNS(stretch.when, observed, predicted));
    return stretch.cut;
}

static bool draw(Job *job, Gallery *gallery, const char *name)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const AreaSeries *area = series_set_area(&set, name);
    if (!area)
        return true;
    Figure *figure = figure_begin(gallery, &forecasts, name);
    Mentions shown = {.arena = job_arena(job)};
    bool cut = false;
    for (size_t v = 0; v < set.variable_count && shown.count < MOST_RESPONSES_SHOWN; v++) {
        const Variable *variable = &set.variables[v];
        const Table *rows = rows_of_series(job, "simplex/skill.csv", name, variable->name);
        const size_t best = assessed_row(rows, "E");
        if (!variable->response || best == NOT_FOUND)
            continue;
        skill_panel(figure, rows, "E", text_format(job_arena(job), "Forecasts of %s", variable->words),
                    "Past values used (E)");
        cut |= forecast_panel(job, figure, &set, area, variable);
        mention(&shown, "%s is forecast best at E = %s, with a skill of %s", variable->words,
                table_text(rows, best, "E"), number_fixed(table_number(rows, best, "rho"), 2).text);
    }
    figure_caption(figure,
                   "Left: how well the series forecasts itself from more and more past values; 1 is perfect, "
                   "0 is no skill, and the ring marks the best. Right: those best forecasts, each made "
                   "without the value that it forecasts.%s",
                   cut ? " Only the end of the record is shown." : "");
    figure_alt(figure, "In %s, %s.", series_set_place(&set, name), mentions_text(&shown));
    return true;
}

static void describe_response(Page *page, const Variable *variable, const Table *rows, size_t best)
{
    const double rho = table_number(rows, best, "rho");
    const double ratio = table_number(rows, best, "mae") / table_number(rows, best, "mae_no_change");
    if (rho < 0.3)
        page_paragraph(
            page,
            "The past of %s says little about its next value: forecasts from it have a skill of only %s.",
            variable->words, number_fixed(rho, 2).text);
    else if (ratio < CLEARLY_SMALLER)
        page_paragraph(page,
                       "Forecasts of %s from its own past have a skill of %s, and miss by %s%% less than "
                       "simply repeating the last value.",
                       variable->words, number_fixed(rho, 2).text,
                       number_fixed(floor(100 * (1 - ratio)), 0).text);
    else
        page_paragraph(page,
                       "Forecasts of %s from its own past have a skill of %s, but are hardly better, or are "
                       "worse, than repeating the last value. The skill comes from slow change rather than "
                       "from a rule that was learnt.",
                       variable->words, number_fixed(rho, 2).text);
}

static void describe_row(Page *page, const Variable *variable, const Table *rows, size_t best)
{
    page_cell(page, "%s", variable->label);
    page_cell(page, "%s", table_text(rows, best, "n"));
    page_cell(page, "%s", table_text(rows, best, "E"));
    page_cell(page, "%s", number_fixed(table_number(rows, best, "rho"), 2).text);
    page_cell(page, "%s", number_rounded(table_number(rows, best, "mae"), 3).text);
    page_cell(page, "%s", number_rounded(table_number(rows, best, "mae_no_change"), 3).text);
}

static bool describe(Job *job, Page *page, const char *area)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    size_t responses = 0, listed = 0;
    for (size_t v = 0; v < set.variable_count && responses < MOST_RESPONSES_SHOWN; v++) {
        const Table *rows = rows_of_series(job, "simplex/skill.csv", area, set.variables[v].name);
        if (set.variables[v].response && assessed_row(rows, "E") != NOT_FOUND) {
            describe_response(page, &set.variables[v], rows, assessed_row(rows, "E"));
            responses++;
        }
    }
    for (size_t v = 0; v < set.variable_count; v++) {
        const Table *rows = rows_of_series(job, "simplex/skill.csv", area, set.variables[v].name);
        if (assessed_row(rows, "E") == NOT_FOUND)
            continue;
        if (!listed)
            page_table_begin(page, WORDS("Series", "Forecasts", "Past values (E)", "Skill", "Mean error",
                                         "Error of repeating the last value"));
        if (listed++ < MOST_ROWS_SHOWN)
            describe_row(page, &set.variables[v], rows, assessed_row(rows, "E"));
    }
    if (listed)
        page_table_end(page);
    if (listed > MOST_ROWS_SHOWN)
        page_paragraph(page, "The other %zu series are in simplex/skill.csv.", listed - MOST_ROWS_SHOWN);
    return true;
}

const View simplex_view = {
    .title = "Forecasts from the past",
    .method =
        "Simplex projection (Sugihara and May 1990) describes each time by the series' last E values, finds "
        "the E + 1 most similar other times, and forecasts by what followed them. Skill is the correlation "
        "of forecasts and observations. Unless a library is set apart, each forecast is made without its own "
        "outcome but with later years, "
        "and the best E is picked afterwards, so real forecasts would do somewhat worse.",
    .references = WORDS("Sugihara and May (1990). Nonlinear forecasting as a way of distinguishing chaos "
                        "from measurement error in time series. Nature 344: 734-741."),
    .figures = FIGURES(&forecasts),
    .draw = draw,
    .describe = describe,
};
