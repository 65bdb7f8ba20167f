#include "stages/dynamics/drivers/drivers_view.h"
#include "stages/dynamics/drivers/verdicts/verdict_row.h"

#include <math.h>

enum {
    MOST_ROWS = 24,
    MOST_COLUMNS = 12,
    MOST_ROOMY_COLUMNS = 6, /* up to here, words fit into the cells and names above them */
    LONGEST_NAME = 26,
    ROW_PIXELS = 26,
};

const FigureKind verdict_grid = {"verdicts", "Every driver's verdict in every area, at a glance.",
                                 "drivers/verdicts.csv"};

/* The rows or the columns of the grid. */
typedef struct Axis {
    Names names;
    double *weights; /* [name]: how much it deserves a place */
    size_t *places;  /* [name]: from 1; 0 if it is left out */
    const char **labels;
    size_t shown;
} Axis;

static Axis axis_begin(Arena *arena, size_t most_names)
{
    return (Axis){{.arena = arena},
                  NEW(arena, double, most_names),
                  NEW(arena, size_t, most_names),
                  NEW(arena, const char *, most_names)};
}

/* Keeps the weightiest names, in their own order. */
static void axis_choose(Axis *axis, size_t most, size_t longest)
{
    for (size_t kept = 0; kept < most && kept < axis->names.count; kept++) {
        size_t best = NOT_FOUND;
        for (size_t i = 0; i < axis->names.count; i++)
            if (!axis->places[i] && (best == NOT_FOUND || axis->weights[i] > axis->weights[best]))
                best = i;
        axis->places[best] = 1;
    }
    for (size_t i = 0; i < axis->names.count; i++)
        if (axis->places[i]) {
            axis->labels[axis->shown] = figure_shortened(axis->names.arena, axis->names.items[i], longest);
            axis->places[i] = ++axis->shown;
        }
}

static const char *row_name(Arena *arena, const VerdictRow *verdict, bool several_responses)
{
    const SeriesSet *const set = verdict->set;
    const char *const place = verdict->regional                      ? "All areas, joined evidence"
                              : !text_equal(verdict->area, AREA_ALL) ? verdict->area
                              : set->pooled                          ? "All areas, pooled data"
                                                                     : "Study area";
    if (!several_responses)
        return place;
    return set->area_count == 1 ? verdict->response : text_format(arena, "%s: %s", place, verdict->response);
}

static const char *cell_words(Arena *arena, const VerdictRow *verdict, bool roomy)
{
    static const char *const signs[] = {
        [SHAPE_RISING] = "+", [SHAPE_FALLING] = "\u2212", [SHAPE_OPTIMUM] = "\u2229", [SHAPE_OTHER] = "~"};
    if (!verdict_is_finding(verdict))
        return verdict->grade == VERDICT_UNSUPPORTED   ? "no"
               : verdict->grade == VERDICT_CANNOT_TELL ? "?"
                                                       : "";
    if (verdict->grade == VERDICT_SHARED)
        return roomy ? "stand-in" : "=";
    return text_format(arena, roomy ? "%s, lag %.0f" : "%s %.0f",
                       roomy ? shape_name(verdict->shape) : signs[verdict->shape],
                       verdict_number(verdict, "lag"));
}

typedef struct Grid {
    Arena *arena;
    VerdictRow *verdicts;
    size_t *row_of, *column_of; /* [verdict]: its names' numbers */
    size_t count;
    Axis rows, columns;
    size_t totals[VERDICT_COUNT];
    bool roomy;
} Grid;

static Grid grid_of(Arena *arena, const SeriesSet *set, const Table *table)
{
    const size_t count = table_rows(table);
    const bool several_responses = table_distinct(table, "response")->count > 1;
    Grid grid = {arena, NEW(arena, VerdictRow, count), NEW(arena, size_t, count), NEW(arena, size_t, count),
                 count, axis_begin(arena, count),      axis_begin(arena, count)};
    for (size_t i = 0; i < count; i++) {
        const VerdictRow verdict = grid.verdicts[i] = verdict_at(set, table, i);
        const size_t row = grid.row_of[i] =
            names_add(&grid.rows.names, row_name(arena, &verdict, several_responses));
        const size_t column = grid.column_of[i] = names_add(&grid.columns.names, verdict.driver);
        const double weight = verdict.grade + 0.5 * fmax(0, 1 - verdict_number(&verdict, "p"));
        const bool summary = verdict.regional || text_equal(verdict.area, AREA_ALL);
        grid.rows.weights[row] = fmax(grid.rows.weights[row], weight + (summary ? VERDICT_COUNT : 0));
        grid.columns.weights[column] = fmax(grid.columns.weights[column], weight);
        grid.totals[verdict.grade]++;
    }
    grid.roomy = count > 0 && grid.columns.names.count <= MOST_ROOMY_COLUMNS;
    axis_choose(&grid.rows, MOST_ROWS, LONGEST_NAME);
    axis_choose(&grid.columns, MOST_COLUMNS, grid.roomy ? 84 / grid.columns.names.count : 20);
    return grid;
}

static void add_cells(Figure *figure, const Grid *grid)
{
    const size_t most = grid->rows.shown * grid->columns.shown;
    double *const x = NEW(grid->arena, double, most), *const y = NEW(grid->arena, double, most);
    double *const grades = NEW(grid->arena, double, most);
    const char **const words = NEW(grid->arena, const char *, most);
    size_t count = 0;
    for (size_t i = 0; i < grid->count && count < most; i++) {
        const size_t row = grid->rows.places[grid->row_of[i]],
                     column = grid->columns.places[grid->column_of[i]];
        if (!row || !column)
            continue;
        x[count] = (double)column;
        y[count] = (double)row;
        grades[count] = grid->verdicts[i].grade;
        words[count++] = cell_words(grid->arena, &grid->verdicts[i], grid->roomy);
    }
    figure_data(figure, "cells", count, COLUMNS(x, y, grades));
    figure_texts(figure, "texts", words, count);
}

static void add_words(Figure *figure, const Grid *grid)
{
    const bool cut =
        grid->rows.shown < grid->rows.names.count || grid->columns.shown < grid->columns.names.count;
    figure_caption(
        figure,
        "The verdict on each driver (columns) in each place (rows). A finding shows its shape%s and the "
        "%ss by which the driver leads. An empty cell could not be tested.%s",
        grid->roomy ? "" : " (+ rising, \u2212 falling, \u2229 optimum, ~ other, = stand-in)",
        grid->verdicts->set->step,
        cut ? " Only the rows and columns with the strongest evidence are shown, so findings look commoner "
              "than they are."
            : "");
    Names supported = {.arena = grid->arena};
    for (size_t i = 0; i < grid->count; i++)
        if (grid->verdicts[i].grade == VERDICT_SUPPORTED)
            names_add(&supported, grid->verdicts[i].driver);
    figure_alt(figure,
               "A grid of verdicts. Supported somewhere: %s. Tests that are supported: %zu; stand-ins: %zu; "
               "suggestive: %zu; "
               "without a link: %zu; cannot tell: %zu.",
               supported.count ? text_join(grid->arena, supported.items, supported.count, 6) : "no driver",
               grid->totals[VERDICT_SUPPORTED], grid->totals[VERDICT_SHARED],
               grid->totals[VERDICT_SUGGESTIVE], grid->totals[VERDICT_UNSUPPORTED],
               grid->totals[VERDICT_CANNOT_TELL]);
}

bool verdict_grid_draw(Job *job, Gallery *gallery, const char *area)
{
    SeriesSet set;
    if (*area)
        return true;
    if (!series_set_load(job, &set))
        return false;
    const Grid grid = grid_of(job_arena(job), &set, job_table(job, "drivers/verdicts.csv"));
    if (grid.totals[VERDICT_NOT_ASSESSED] == grid.count)
        return true;
    const size_t top = grid.roomy ? 30 : 100, bottom = 36,
                 height = top + ROW_PIXELS * grid.rows.shown + bottom;
    Figure *const figure = figure_begin(gallery, &verdict_grid, "");
    figure_row_height(figure, height);
    figure_panel(figure, "", "", "");
    figure_number(figure, "top", 1 - (double)top / (double)height);
    figure_number(figure, "bottom", (double)bottom / (double)height);
    figure_number(figure, "roomy", grid.roomy);
    figure_texts(figure, "rows", grid.rows.labels, grid.rows.shown);
    figure_texts(figure, "columns", grid.columns.labels, grid.columns.shown);
    add_cells(figure, &grid);
    add_words(figure, &grid);
    return true;
}
