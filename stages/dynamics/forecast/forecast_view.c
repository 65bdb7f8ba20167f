#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/dynamics/edm/skill_figures.h"

#include <math.h>

enum {
    STEPS_SHOWN = 40
};

static const FigureKind outlook = {"forecast",
                                   "Each forecast with its intervals, beside its record on the last values.",
                                   "forecast/forecasts.csv"};

static const Table *rows_of_method(const Job *job, const char *path, const char *area,
                                   const Variable *variable, const char *method)
{
    return table_where(rows_of_series(job, path, area, variable->name), "method", method);
}

static double position_of(const SeriesSet *set, const Table *rows, size_t row)
{
    long count;
    return steps_parse(set->unit, table_text(rows, row, "time"), &count) ? steps_position(set->unit, count)
                                                                         : NAN;
}

static const double *positions_of(Arena *arena, const SeriesSet *set, const Table *rows)
{
    double *const when = NEW(arena, double, table_rows(rows));
    for (size_t row = 0; row < table_rows(rows); row++)
        when[row] = position_of(set, rows, row);
    return when;
}

static bool add_panel(Job *job, Figure *figure, const SeriesSet *set, const AreaSeries *area, size_t v)
{
    Arena *const arena = job_arena(job);
    const Variable *const variable = &set->variables[v];
    const Table *const ahead =
        rows_of_method(job, "forecast/forecasts.csv", area->name, variable, "combined");
    const Table *const past = rows_of_series(job, "forecast/hindcasts.csv", area->name, variable->name);
    const double *const values = area->values[v];
    size_t end = area->length;
    while (end > 0 && isnan(values[end - 1]))
        end--;
    if (!end || !table_rows(ahead) || !table_rows(past) ||
        isnan(position_of(set, ahead, table_rows(ahead) - 1)))
        return false;
    const size_t first = end > STEPS_SHOWN ? end - STEPS_SHOWN : 0;
    const Extent seen = statistics_extent(values + first, end - first);
    const double margin = fmax(seen.most - seen.least, fabs(seen.most)) + 1e-300;
    figure_panel(figure, text_format(arena, "Forecast of %s", variable->words),
                 text_capitalised(arena, set->time_unit), text_capitalised(arena, variable->label));
    figure_number(figure, "first", area->when[first]);
    figure_number(figure, "last", fmax(area->when[end - 1], position_of(set, ahead, table_rows(ahead) - 1)));
    figure_number(figure, "stride", area->length > 1 ? area->when[1] - area->when[0] : 1);
    figure_number(figure, "lowest", fmin(fmin(0, seen.least), table_extent(ahead, "low").least));
    figure_number(figure, "highest",
                  fmin(seen.most + margin / 2, fmax(seen.most, table_extent(ahead, "high").most)));
    figure_data(figure, "observed", end - first, COLUMNS(area->when + first, values + first));
    figure_data(figure, "past", table_rows(past),
                COLUMNS(positions_of(arena, set, past), table_numbers(past, "predicted")));
    figure_data(figure, "ahead", table_rows(ahead),
                COLUMNS(positions_of(arena, set, ahead), table_numbers(ahead, "estimate"),
                        table_numbers(ahead, "low80"), table_numbers(ahead, "high80"),
                        table_numbers(ahead, "low"), table_numbers(ahead, "high")));
    return true;
}

static bool draw(Job *job, Gallery *gallery, const char *name)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const AreaSeries *const area = series_set_area(&set, name);
    if (!area)
        return true;
    Figure *const figure = figure_begin(gallery, &outlook, name);
    Mentions shown = {.arena = job_arena(job)};
    for (size_t v = 0; v < set.variable_count && shown.count <= MOST_RESPONSES_SHOWN; v++)
        if (add_panel(job, figure, &set, area, v))
            mention(&shown, "%s", set.variables[v].words);
    figure_caption(figure,
                   "The bars are the forecast's 80%% and 95%% intervals. The dashed line is what the same "
                   "method foretold one %s ahead.",
                   set.step);
    figure_alt(figure, "The record and the forecast of %s in %s.", mentions_text(&shown),
               series_set_place(&set, name));
    return true;
}

static void add_record(Text *words, const Job *job, const SeriesSet *set, const char *area,
                       const Variable *variable)
{
    const Table *const record = rows_of_method(job, "forecast/skill.csv", area, variable, "combined");
    const Table *const bare = rows_of_method(job, "forecast/skill.csv", area, variable, "without_drivers");
    const double error = table_first_number(record, "relative_rmse");
    if (isnan(error))
        return;
    text_add_format(words, " In the last %s %ss, such forecasts ", table_text(record, 0, "n"), set->step);
    if (error < CLEARLY_SMALLER)
        text_add_format(words, "missed by %.0f%% less than", floor(100 * (1 - error)));
    else
        text_add(words, "were no better than");
    text_add_format(words, " repeating the last value%s.",
                    set->period > 0 ? " with the season allowed for" : "");
    const Table *const leads = rows_of_series(job, "forecast/drivers.csv", area, variable->name);
    Mentions drivers = {.arena = words->arena};
    for (size_t row = 0; row < table_rows(leads); row++)
        mention(&drivers, "%s", series_set_words(set, table_text(leads, row, "driver")));
    if (!drivers.count || !table_rows(bare))
        return;
    const double share = error / table_number(bare, 0, "relative_rmse");
    if (share < CLEARLY_SMALLER)
        text_add_format(words, " Knowing %s cut the error by %.0f%%, on the data that showed the link.",
                        mentions_text(&drivers), floor(100 * (1 - share)));
    else
        text_add_format(words, " Knowing %s did not clearly help.", mentions_text(&drivers));
}

static bool describe(Job *job, Page *page, const char *area)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    for (size_t v = 0, shown = 0; v < set.variable_count && shown <= MOST_RESPONSES_SHOWN; v++) {
        const Variable *const variable = &set.variables[v];
        const Table *const ahead = rows_of_method(job, "forecast/forecasts.csv", area, variable, "combined");
        if (!table_rows(ahead))
            continue;
        shown++;
        Text words = {.arena = job_arena(job)};
        text_add_format(&words, "The forecast of %s for %s is %s%s%s", variable->words,
                        table_text(ahead, 0, "time"),
                        number_rounded(table_number(ahead, 0, "estimate"), 2).text,
                        *variable->unit ? " " : "", variable->unit);
        if (!isnan(table_number(ahead, 0, "low80")))
            text_add_format(&words, " (80%% interval %s to %s)",
                            number_rounded(table_number(ahead, 0, "low80"), 2).text,
                            number_rounded(table_number(ahead, 0, "high80"), 2).text);
        text_add(&words, ".");
        add_record(&words, job, &set, area, variable);
        page_paragraph(page, "%s", text_string(&words));
    }
    return true;
}

const View forecast_view = {
    .title = "The next years",
    .method =
        "The forecast is a mean of simple, damped forecasts on the log scale. The S-map, multiview and a "
        "regression on the supported drivers take weight from it as far as they foretold the last values "
        "better. The intervals come from those past errors. It assumes that fishing goes on as it has, "
        "and it is no advice.",
    .figures = FIGURES(&outlook),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
};
