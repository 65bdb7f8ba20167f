#include "stages/data/coverage/coverage_view.h"

#include "pipeline/numerics/statistics.h"
#include "stages/common/chapters.h"

#include <math.h>

enum {
    MOST_ROWS = 70, /* with more, the places of a kind of data share a row */
    ROW_PIXELS = 14,
    FRAME_PIXELS = 100
};

const char *const coverage_states[COVERAGE_STATES] = {"whole", "partial", "assumed"};

static const FigureKind coverage_figure = {"coverage", "Which years each place has data for.",
                                           "coverage/coverage.csv"};

typedef struct Chart {
    Arena *arena;
    Names rows;
    double *years, *places, *states;
    size_t count;
} Chart;

static void add_cell(Chart *chart, const char *row, double year, CoverageState state)
{
    chart->years[chart->count] = year;
    chart->places[chart->count] = 1 + (double)names_add(&chart->rows, row);
    chart->states[chart->count++] = state;
}

static size_t count_in(const Table *rows, CoverageState state)
{
    return table_rows(table_where(rows, "state", coverage_states[state]));
}

static void add_places(Chart *chart, const char *data, const Table *rows)
{
    for (size_t row = 0; row < table_rows(rows); row++) {
        CoverageState state = COVERAGE_WHOLE;
        while (state + 1 < COVERAGE_STATES &&
               !text_equal(table_text(rows, row, "state"), coverage_states[state]))
            state++;
        add_cell(chart, text_format(chart->arena, "%s: %s", data, table_text(rows, row, "place")),
                 table_number(rows, row, "year"), state);
    }
}

static void add_together(Chart *chart, const char *data, const Table *rows)
{
    const size_t places = table_distinct(rows, "place")->count;
    const Names *const years = table_distinct(rows, "year");
    for (size_t i = 0; i < years->count; i++) {
        const Table *const year = table_where(rows, "year", years->items[i]);
        add_cell(chart, text_format(chart->arena, "%s: %zu places", data, places),
                 table_number(year, 0, "year"),
                 count_in(year, COVERAGE_WHOLE) == places               ? COVERAGE_WHOLE
                 : count_in(year, COVERAGE_ASSUMED) == table_rows(year) ? COVERAGE_ASSUMED
                                                                        : COVERAGE_PARTIAL);
    }
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    Arena *const arena = job_arena(job);
    const Table *const table = job_table(job, coverage_figure.table);
    const size_t count = table_rows(table);
    const Extent span = table_extent(table, "year");
    if (isnan(span.least))
        return true;
    Chart chart = {arena,
                   {.arena = arena},
                   NEW(arena, double, count),
                   NEW(arena, double, count),
                   NEW(arena, double, count)};
    const Names *const kinds = table_distinct(table, "data");
    bool joined = false;
    for (size_t i = 0; i < kinds->count; i++) {
        const Table *const rows = table_where(table, "data", kinds->items[i]);
        const bool is_long = chart.rows.count + table_distinct(rows, "place")->count > MOST_ROWS &&
                             table_distinct(rows, "place")->count > 1;
        (is_long ? add_together : add_places)(&chart, kinds->items[i], rows);
        joined = joined || is_long;
    }
    const char **const names = NEW(arena, const char *, chart.rows.count);
    for (size_t i = 0; i < chart.rows.count; i++)
        names[i] = figure_shortened(arena, chart.rows.items[i], 28);
    Figure *const figure = figure_begin(gallery, &coverage_figure, area);
    figure_panel(figure, "", "Year", "");
    figure_row_height(figure, FRAME_PIXELS + ROW_PIXELS * chart.rows.count);
    figure_texts(figure, "names", names, chart.rows.count);
    figure_number(figure, "first", span.least);
    figure_number(figure, "last", span.most);
    figure_data(figure, "cells", chart.count, COLUMNS(chart.years, chart.places, chart.states));
    figure_caption(figure,
                   "The years that have data. A year is partial if a part is withheld, or a station had at "
                   "most half its usual months%s.",
                   joined ? "; in a row of several places, also if some lack it" : "");
    figure_alt(
        figure, "The data run from %.0f to %.0f. Years by place: %zu in all, %zu partial and %zu assumed.",
        span.least, span.most, count, count_in(table, COVERAGE_PARTIAL), count_in(table, COVERAGE_ASSUMED));
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const table = job_table(job, coverage_figure.table);
    const Names *const kinds = table_distinct(table, "data");
    if (*area || !kinds->count)
        return true;
    page_table_begin(page,
                     WORDS("Data", "From", "To", "Years with none", "Partial values", "Assumed values"));
    for (size_t i = 0; i < kinds->count; i++) {
        const Table *const rows = table_where(table, "data", kinds->items[i]);
        const Extent span = table_extent(rows, "year");
        page_cell(page, "%s", kinds->items[i]);
        page_cell(page, "%.0f", span.least);
        page_cell(page, "%.0f", span.most);
        page_cell(page, "%.0f", span.most - span.least + 1 - (double)table_distinct(rows, "year")->count);
        page_cell(page, "%zu", count_in(rows, COVERAGE_PARTIAL));
        page_cell(page, "%zu", count_in(rows, COVERAGE_ASSUMED));
    }
    page_table_end(page);
    return true;
}

const View coverage_view = {
    .title = "Coverage by year and place",
    .figures = FIGURES(&coverage_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_QUALITY,
};
