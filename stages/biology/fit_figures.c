#include "stages/biology/fit_figures.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/biology/resamples.h"

#include <math.h>

enum {
    MOST_SHOWN = 8,
    MOST_SERIES = 4, /* in a panel */
    GRID = 50,       /* of cells each way, in each of which a series shows one point */
    CURVE_POINTS = 80
};

static void begin_table(Page *page, const char *first, const Shown *shown)
{
    const char *headings[MOST_SHOWN + 2] = {first};
    for (size_t i = 0; shown[i].parameter; i++) {
        REQUIRE(i < MOST_SHOWN);
        headings[i + 1] = shown[i].heading;
    }
    page_table_begin(page, headings);
}

bool page_estimates(Job *job, Page *page, const Table *estimates, const char *method, const char *title,
                    const Shown *shown)
{
    Arena *const arena = job_arena(job);
    const Names *const groups = table_distinct(
        table_where(table_where(estimates, "method", method), "parameter", shown->parameter), "group");
    if (!groups->count)
        return false;
    begin_table(page, title, shown);
    for (size_t i = 0; i < groups->count; i++) {
        const FitName fit = {groups->items[i], method};
        page_cell(page, "%s%s", fish_title(fit.group),
                  estimate_find(estimates, fit, PARAMETER_DETERMINED).value == 0 ? " (weakly determined)"
                                                                                 : "");
        for (const Shown *column = shown; column->parameter; column++) {
            const Estimate estimate = estimate_find(estimates, fit, column->parameter);
            if (!column->digits)
                page_cell(page, "%s", number_fixed(estimate.value, 0).text);
            else if (column->is_brief)
                page_cell(page, "%s", estimate_words(arena, estimate_point(estimate.value), column->digits));
            else if (isnan(estimate.high) && !isnan(estimate.low))
                page_cell(page, "%s (%s or more)", number_rounded(estimate.value, column->digits).text,
                          number_rounded(estimate.low, column->digits).text);
            else
                page_cell(page, "%s", estimate_words(arena, estimate, column->digits));
        }
    }
    page_table_end(page);
    return true;
}

void page_comparisons(Job *job, Page *page, const Table *tests, const Shown *shown)
{
    const Names *const factors = fish_factors(job);
    bool is_open = false;
    for (size_t i = 0; i < factors->count; i++) {
        bool has_test = false;
        for (const Shown *column = shown; column->parameter; column++)
            has_test |= !isnan(test_find(tests, factors->items[i], column->parameter).p);
        if (!has_test)
            continue;
        if (!is_open)
            begin_table(page, "Compared by", shown);
        is_open = true;
        page_cell(page, "%s", factors->items[i]);
        for (const Shown *column = shown; column->parameter; column++) {
            const double p = test_find(tests, factors->items[i], column->parameter).p;
            if (isnan(p))
                page_cell(page, "not tested");
            else
                page_cell(page, "%s (p %s)", p < 0.05 ? "differ" : "no clear difference",
                          number_probability_relation(p).text);
        }
    }
    if (is_open)
        page_table_end(page);
}

typedef struct Block {
    size_t rows;
    double *x, *y, *series;
} Block;

static Block block_of(Arena *arena, size_t room)
{
    return (Block){0, NEW(arena, double, room), NEW(arena, double, room), NEW(arena, double, room)};
}

static void block_add(Block *block, double x, double y, size_t series)
{
    block->x[block->rows] = x;
    block->y[block->rows] = y;
    block->series[block->rows++] = (double)series + 1;
}

static void add_curve(Block *curves, const ScatterPlan *plan, const Scatter *scatter, size_t series)
{
    const Extent extent = statistics_extent(scatter->x, scatter->count);
    for (size_t step = 0; step < CURVE_POINTS; step++) {
        const double x = extent.least + (extent.most - extent.least) * (double)step / (CURVE_POINTS - 1);
        const double y = plan->height ? plan->height(scatter->parameters, x) : NAN;
        block_add(curves, x, isfinite(y) ? y : NAN, series);
    }
}

static size_t cell_of(double value, Extent extent, bool logarithmic)
{
    const double share = logarithmic ? log(value / extent.least) / log(extent.most / extent.least)
                                     : (value - extent.least) / (extent.most - extent.least);
    return share > 0 ? (size_t)fmin(share * GRID, GRID - 1) : 0;
}

/* Thins the crowds and keeps every stray. */
static void add_points(Block *points, const ScatterPlan *plan, const Scatter *scatter, size_t series,
                       size_t count)
{
    const Extent x = statistics_extent(scatter->x, scatter->count),
                 y = statistics_extent(scatter->y, scatter->count);
    const double aside = plan->dodged ? 0.04 * ((double)series - ((double)count - 1) / 2) * sqrt(x.most) : 0;
    bool taken[GRID][GRID] = {0};
    for (size_t i = 0; i < scatter->count; i++) {
        bool *const cell = &taken[cell_of(scatter->x[i], x, plan->logarithmic)]
                                 [cell_of(scatter->y[i], y, plan->logarithmic)];
        if (!*cell)
            block_add(points, scatter->x[i] + aside, scatter->y[i], series);
        *cell = true;
    }
}

static void draw_panel(Job *job, Figure *figure, const ScatterPlan *plan, const char *title,
                       const Scatter *scatters, const char *const *names, size_t count)
{
    Arena *const arena = job_arena(job);
    Block points = block_of(arena, count * GRID * GRID), curves = block_of(arena, count * CURVE_POINTS);
    for (size_t series = 0; series < count; series++) {
        add_points(&points, plan, &scatters[series], series, count);
        add_curve(&curves, plan, &scatters[series], series);
    }
    const Extent x = statistics_extent(curves.x, curves.rows), y = statistics_extent(points.y, points.rows);
    figure_panel(figure, title, plan->x_title, plan->y_title);
    figure_number(figure, "logarithmic", plan->logarithmic);
    figure_number(figure, "left", x.least);
    figure_number(figure, "right", x.most);
    figure_number(figure, "bottom", y.least);
    figure_number(figure, "top", fmax(y.most, statistics_extent(curves.y, curves.rows).most));
    figure_texts(figure, "names", names, count);
    figure_data(figure, "points", points.rows, COLUMNS(points.x, points.y, points.series));
    figure_data(figure, "curves", curves.rows, COLUMNS(curves.x, curves.y, curves.series));
}

static size_t draw_factor(Job *job, Figure *figure, const ScatterPlan *plan, const char *factor)
{
    Arena *const arena = job_arena(job);
    const Names *const levels = fish_levels(job, factor);
    Scatter *const scatters = NEW(arena, Scatter, levels->count);
    const char **const names = NEW(arena, const char *, levels->count);
    size_t count = 0;
    for (size_t i = 0; i < levels->count; i++) {
        scatters[count] = plan->scatter(job, levels->items[i]);
        names[count] = figure_shortened(arena, fish_title(levels->items[i]), 18);
        count += scatters[count].count ? 1U : 0U;
    }
    for (size_t first = 0; count > 1 && first < count; first += MOST_SERIES)
        draw_panel(job, figure, plan, text_format(arena, "By %s", factor), scatters + first, names + first,
                   count - first < MOST_SERIES ? count - first : MOST_SERIES);
    return count > 1 ? 1 : 0;
}

void scatter_panels(Job *job, Figure *figure, const ScatterPlan *plan)
{
    const Scatter all = plan->scatter(job, GROUP_ALL);
    if (!all.count)
        return;
    figure_row_height(figure, 270);
    const Names *const factors = fish_factors(job);
    size_t drawn = 0;
    for (size_t i = 0; i < factors->count; i++)
        drawn += draw_factor(job, figure, plan, factors->items[i]);
    if (!drawn || drawn % 2)
        draw_panel(job, figure, plan, fish_title(GROUP_ALL), &all, WORDS(""), 1);
}
