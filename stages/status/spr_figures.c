#include "stages/status/spr_figures.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/spr_levels.h"

#include <math.h>

enum {
    FIT_PANELS = 8
};

void spr_mark_levels(Figure *figure)
{
    figure_number(figure, "at_risk", SPR_AT_RISK);
    figure_number(figure, "overfished", SPR_OVERFISHED);
    figure_number(figure, "intact", SPR_INTACT);
}

/* Gives the share of the fish that the fit puts in other classes. */
static double draw_fit(Figure *figure, const char *title, const Table *rows, Extent lengths)
{
    const size_t count = table_rows(rows);
    const double *const x = table_numbers(rows, "length"), *const observed = table_numbers(rows, "observed"),
                        *const fitted = table_numbers(rows, "fitted");
    double width = lengths.most - lengths.least + 1, apart = 0, fish = 0;
    for (size_t i = 0; i < count; i++) {
        width = i ? fmin(width, x[i] - x[i - 1]) : width;
        apart += fabs(observed[i] - fitted[i]) / 2;
        fish += observed[i];
    }
    figure_panel(figure, title, "Length (cm)", "Fish");
    figure_number(figure, "width", width);
    figure_number(figure, "shortest", lengths.least - width);
    figure_number(figure, "longest", lengths.most + width);
    figure_number(figure, "top",
                  fmax(statistics_extent(observed, count).most, statistics_extent(fitted, count).most));
    figure_data(figure, "classes", count, COLUMNS(x, observed, fitted));
    return apart / fish;
}

void spr_draw_fits(Job *job, Gallery *gallery, const FigureKind *kind, const char *model)
{
    Arena *const arena = job_arena(job);
    const Table *const table = job_table(job, kind->table);
    const Names *const groups = table_distinct(table, "group");
    const size_t each = groups->count && groups->count < FIT_PANELS ? FIT_PANELS / groups->count : 1;
    Figure *const figure = figure_begin(gallery, kind, "");
    double worst = 0;
    for (size_t i = 0; i < groups->count && i < FIGURE_MOST_PANELS; i++) {
        const Table *const rows = table_where(table, "group", groups->items[i]);
        const Names *const years = table_distinct(rows, "year");
        Extent lengths = {NAN, NAN};
        for (size_t row = 0; row < table_rows(rows); row++) {
            const double length =
                table_number(rows, row, "observed") > 0 ? table_number(rows, row, "length") : NAN;
            lengths = (Extent){fmin(lengths.least, length), fmax(lengths.most, length)};
        }
        for (size_t t = years->count > each ? years->count - each : 0; t < years->count; t++) {
            const Table *const year = table_where(rows, "year", years->items[t]);
            const char *const when = year_span_words(arena, INFINITY, table_number(year, 0, "year"));
            worst = fmax(worst, draw_fit(figure,
                                         groups->count > 1 ? text_format(arena, "%s, %s",
                                                                         group_title(groups->items[i]), when)
                                                           : when,
                                         year, lengths));
        }
    }
    figure_row_height(figure, 190);
    figure_caption(figure,
                   "The latest lengths (bars) and what %s expects (line); %s has all of them. A fit that "
                   "misses the largest fish points to a wrong growth curve or selectivity.",
                   model, kind->table);
    figure_alt(
        figure,
        "The fit of %s to the lengths. In the worst panel it puts %.0f%% of the fish in other classes.",
        model, 100 * worst);
}

/* Gives the last estimate that is shown. */
static double draw_years(Job *job, Figure *figure, const Table *yearly, const char *group, const Table *years)
{
    Arena *const arena = job_arena(job);
    const Table *const fits = estimate_rows(yearly, (FitName){group, "fit"}, "spr"),
                       *const smoothed = estimate_rows(yearly, (FitName){group, "smoothed"}, "spr");
    const size_t count = table_rows(fits);
    double *const shown = arena_missing(arena, count), *const line = arena_missing(arena, count),
                  *const open = NEW(arena, double, count), last = NAN;
    for (size_t row = 0; row < count; row++) {
        const char *const year = table_text(fits, row, "year");
        const Table *const level = table_where(smoothed, "year", year),
                           *const state =
                               years ? table_where(table_where(years, "group", group), "year", year) : NULL;
        open[row] = state && table_rows(state) && !table_flag(state, 0, "determined");
        shown[row] = open[row] > 0 ? NAN : table_number(fits, row, "estimate");
        line[row] = table_first_number(level, "estimate");
        last = isnan(shown[row]) ? last : shown[row];
    }
    if (!count)
        return NAN;
    double *const low = NEW(arena, double, count), *const high = NEW(arena, double, count);
    for (size_t row = 0; row < count; row++) {
        low[row] = open[row] > 0 ? NAN : table_number(fits, row, "low");
        high[row] = open[row] > 0 ? NAN : table_number(fits, row, "high");
    }
    figure_panel(figure, table_distinct(yearly, "group")->count > 1 ? group_title(group) : "", "Year",
                 "SPR (share of unfished)");
    spr_mark_levels(figure);
    const Extent span = statistics_extent(table_numbers(fits, "year"), count);
    figure_number(figure, "first", span.least);
    figure_number(figure, "last", span.most);
    figure_data(figure, "years", count, COLUMNS(table_numbers(fits, "year"), shown, low, high, line, open));
    return last;
}

void spr_draw_years(Job *job, Gallery *gallery, const FigureKind *kind, const Table *years,
                    const char *caption)
{
    const Table *const yearly = job_table(job, kind->table);
    const Names *const groups = table_distinct(yearly, "group");
    Figure *const figure = figure_begin(gallery, kind, "");
    Names latest = {.arena = job_arena(job)};
    for (size_t i = 0; i < groups->count; i++) {
        const double last = draw_years(job, figure, yearly, groups->items[i], years);
        names_add(&latest, text_format(job_arena(job), "%s%s",
                                       isnan(last) ? "undetermined" : number_fixed(last, 2).text,
                                       for_group(job_arena(job), groups->items[i])));
    }
    figure_row_height(figure, 260);
    figure_caption(figure,
                   "%s The bars are 95%% intervals that take the life history as known. " LEVELS_CAPTION,
                   caption);
    figure_alt(figure, "Spawning potential by year. The latest estimate is %s.",
               text_join(job_arena(job), latest.items, latest.count, 5));
}
