#include "stages/data/views.h"

#include "pipeline/numerics/statistics.h"
#include "stages/common/timeline.h"
#include "stages/common/variable_words.h"
#include "stages/data/units_table.h"

#include <math.h>

static const FigureKind annual = {"environment", "Each variable's annual mean.", "environment/annual.csv",
                                  "timeline"};

static bool differ(const Timeline *a, const Timeline *b)
{
    for (size_t step = 0; step < a->length; step++)
        if (fabs(a->values[step] - b->values[step]) > 1e-9 * fabs(a->values[step]))
            return true;
    return false;
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    Arena *const arena = job_arena(job);
    const Table *const rows = table_where(job_table(job, annual.table), "area", area);
    const Names *const variables = table_distinct(rows, "variable");
    const bool adjusted = text_equal(job_setting(job, "environment", "annual")->word, "adjusted");
    Figure *const figure = figure_begin(gallery, &annual, area);
    Text alt = {.arena = arena};
    bool any_beside = false;
    for (size_t i = 0; i < variables->count; i++) {
        const char *const name = variables->items[i], *const unit = units_get(
                                                          job_table(job, "environment/units.csv"), name);
        const Table *const years = table_where(rows, "variable", name);
        const Timeline plain = timeline_of_years(arena, years, "mean", NULL);
        Timeline shown = adjusted ? timeline_of_years(arena, years, "adjusted", NULL) : plain;
        shown.beside = differ(&shown, &plain) ? plain.values : NULL;
        any_beside = any_beside || shown.beside;
        timeline_panel(arena, figure, &shown, variable_words(arena, name, unit), "Year",
                       variable_label(arena, name, unit));
        if (timeline_count(&shown) && i < FIGURE_MOST_PANELS)
            text_add_format(&alt, " %s: %s.", text_capitalised(arena, variable_label(arena, name, unit)),
                            timeline_words(arena, &shown));
    }
    figure_row_height(figure, 210);
    figure_caption(figure, any_beside ? "Annual means, adjusted for which stations and months were sampled. "
                                        "Grey points are the plain means."
                                      : "Annual means.");
    figure_alt(figure, "Line charts of annual means.%s", text_string(&alt));
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const rows = table_where(job_table(job, annual.table), "area", area);
    if (!table_rows(rows))
        return true;
    const Extent years = table_extent(rows, "year");
    const Extent samples = table_extent(rows, "n");
    const double stations = table_extent(rows, "stations").most;
    Arena *const arena = job_arena(job);
    const size_t variables = table_distinct(rows, "variable")->count;
    page_paragraph(page, "%zu variable%s from %.0f to %.0f, with %s a year%s.", variables,
                   text_plural(variables), years.least, years.most,
                   samples.most == 1 ? "one value"
                   : samples.least == samples.most
                       ? text_format(arena, "%.0f values", samples.most)
                       : text_format(arena, "%.0f to %.0f values", samples.least, samples.most),
                   stations > 1 ? text_format(arena, " from up to %.0f stations", stations) : "");
    return true;
}

const View environment_view = {
    .title = "The environment",
    .method =
        "An adjusted annual mean fits year, station and month to an area's samples by least squares, and "
        "averages the fit over all its stations and months. A new station or a half-sampled year then does "
        "not pose as a change. With balanced sampling it equals the plain mean.",
    .figures = FIGURES(&annual),
    .draw = draw,
    .describe = describe,
};
