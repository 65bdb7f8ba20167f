#include "stages/dynamics/views.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/common/timeline.h"
#include "stages/dynamics/assumed_effort.h"
#include "stages/dynamics/trends/judgement.h"

#include <math.h>

static const FigureKind trend_figure = {"trend", "Each response through time, with its trend.",
                                        "trends/trends.csv", "timeline"};

static double when_of(const AreaSeries *area, const char *time)
{
    for (size_t step = 0; step < area->length; step++)
        if (text_equal(area->times[step], time))
            return area->when[step];
    return NAN;
}

/* Gives whether the panel has assumed values. */
static bool add_panel(Job *job, Figure *figure, const SeriesSet *set, const AreaSeries *area, size_t at,
                      const char *title)
{
    const Variable *const variable = &set->variables[at];
    const Table *const trend = trend_judged(job, area, variable);
    Timeline timeline = {.length = area->length,
                         .when = area->when,
                         .values = area->values[at],
                         .doubted = series_assumed(job, area, variable->name)};
    if (trend && !trend_goes(trend, "not_assessed")) {
        timeline.line_when[0] = when_of(area, table_text(trend, 0, "first"));
        timeline.line_when[1] = when_of(area, table_text(trend, 0, "last"));
        timeline.line_values[0] = table_number(trend, 0, "start");
        timeline.line_values[1] = table_number(trend, 0, "end");
    }
    timeline_panel(job_arena(job), figure, &timeline, title, text_capitalised(job_arena(job), set->time_unit),
                   variable->label);
    return timeline.doubted;
}

static const AreaSeries *area_shown(const SeriesSet *set, const char *name)
{
    const AreaSeries *const area = series_set_area(set, name);
    return !*name ? trends_main_area(set) : area == trends_main_area(set) ? NULL : area;
}

static bool draw(Job *job, Gallery *gallery, const char *name)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const AreaSeries *const area = area_shown(&set, name);
    if (!area)
        return true;
    Arena *const arena = job_arena(job);
    Figure *const figure = figure_begin(gallery, &trend_figure, name);
    Text alt = {.arena = arena};
    bool assumed = false;
    for (size_t i = 0; i < set.variable_count; i++) {
        if (!trend_is_shown(&set, area, i))
            continue;
        const char *const words = set.variables[i].words;
        assumed |= add_panel(job, figure, &set, area, i,
                             set.area_count > 1
                                 ? text_format(arena, "%s in %s", words, series_set_place(&set, area->name))
                                 : words);
        text_add_format(&alt, " %s", trend_sentence(job, &set, area, &set.variables[i]));
    }
    figure_caption(
        figure, "The series, with its straight-line trend in black where it has eight values or more.%s",
        assumed ? " Hollow orange points rest on assumed effort, and the line leaves them out." : "");
    figure_alt(figure, "Line chart.%s", text_string(&alt));
    return true;
}

static void add_table(Job *job, Page *page, const SeriesSet *set, const AreaSeries *area)
{
    Arena *const arena = job_arena(job);
    size_t rows = 0;
    for (const Variable *variable = set->variables; variable < set->variables + set->variable_count;
         variable++) {
        const Table *const trend = trend_judged(job, area, variable);
        if (!trend || trend_goes(trend, "not_assessed"))
            continue;
        if (!rows++)
            page_table_begin(page, WORDS("Series", "Period", "Mean",
                                         text_format(arena, "Change a %s", set->time_unit), "p", "Trend"));
        page_cell(page, "%s", text_capitalised(arena, variable->label));
        page_cell(page, "%s\u2013%s", table_text(trend, 0, "first"), table_text(trend, 0, "last"));
        page_cell(page, "%s", number_rounded(table_number(trend, 0, "mean"), 3).text);
        page_cell(page, "%s", number_rounded(table_number(trend, 0, "slope"), 2).text);
        page_cell(page, "%s", number_probability(table_number(trend, 0, "p_adjusted")).text);
        page_cell(page, "%s", table_text(trend, 0, "direction"));
    }
    if (rows)
        page_table_end(page);
}

static bool describe(Job *job, Page *page, const char *name)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const AreaSeries *const area = series_set_area(&set, name);
    if (!area)
        return true;
    for (size_t i = 0; i < set.variable_count; i++)
        if (trend_is_shown(&set, area, i) && area != trends_main_area(&set))
            page_paragraph(page, "%s", trend_sentence(job, &set, area, &set.variables[i]));
    add_table(job, page, &set, area);
    return true;
}

const View trends_view = {
    .title = "Trends",
    .method =
        "A least-squares line through each series. The p shown treats the residuals as a first-order "
        "autoregression and averages over what the data leave open about its coefficient, since good and "
        "bad years come in runs that pass for trends. A line cannot show a rise that is followed by a fall.",
    .figures = FIGURES(&trend_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
    .conclude = trends_conclude,
};
