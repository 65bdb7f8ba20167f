#include "stages/advice/views.h"

#include "pipeline/numerics/statistics.h"
#include "stages/advice/per_recruit/recruit_tables.h"

#include <math.h>
#include <string.h>

#define CURVES "per_recruit/curves.csv"

const char *per_recruit_title(Arena *arena, const char *method)
{
    if (!text_starts_with(method, THOMPSON_BELL))
        return "Beverton-Holt";
    const char *const last = strrchr(method, '_');
    return text_format(arena, "%s%s",
                       strstr(method, "gislason")   ? "Gislason's M"
                       : strstr(method, "lorenzen") ? "Lorenzen's M"
                                                    : "Constant M",
                       last && text_ends_with(last, "cm")
                           ? text_format(arena, ", from %.*s cm", (int)strlen(last) - 3, last + 1)
                           : "");
}

const char *per_recruit_group(const Job *job, const char *group)
{
    if (!text_equal(group, GROUP_ALL))
        return group;
    return table_rows(table_where(table_where(job_table(job, "per_recruit/estimates.csv"), "group", group),
                                  "method", "relative"))
               ? "The stock"
               : "Mixed fishery";
}

const FigureKind yield_figure = {"per_recruit",
                                 "Beverton-Holt yield and spawners per recruit, with today's F.", CURVES};
const FigureKind steps_figure = {
    "thompson_bell", "Thompson-Bell yield under each mortality and minimum size.", CURVES, "per_recruit"};
const FigureKind relative_figure = {
    "relative_yield", "Relative yield, and its surface over exploitation and length at capture.",
    "per_recruit/surface.csv", "per_recruit"};

typedef struct CurvePanel {
    const char *title, *x_label, *y_label;
    const char *x, *y;         /* columns of curves.csv */
    const char *const *points; /* parameters, today's first */
    const char *const *labels; /* of those */
} CurvePanel;

static Estimate found(const Job *job, FitName fit, const char *parameter)
{
    return estimate_find(job_table(job, "per_recruit/estimates.csv"), fit, parameter);
}

static double height_at(const double *x, const double *y, size_t rows, double place)
{
    for (size_t i = 1; i < rows; i++)
        if (place <= x[i])
            return y[i - 1] + (y[i] - y[i - 1]) * (place - x[i - 1]) / (x[i] - x[i - 1]);
    return NAN;
}

static void add_curve(Job *job, Figure *figure, FitName fit, const CurvePanel *panel)
{
    Arena *const arena = job_arena(job);
    const Table *const table = rows_of_fit(job_table(job, CURVES), fit);
    const size_t rows = table_rows(table);
    const double *const x = table_numbers(table, panel->x), *const y = table_numbers(table, panel->y);
    const double *const high = table_numbers(table, text_format(arena, "%s_high", panel->y));
    if (!(statistics_extent(y, rows).most > 0))
        return;
    double places[3] = {NAN, NAN, NAN}, heights[3] = {NAN, NAN, NAN};
    const char *labels[3] = {"", "", ""};
    for (size_t i = 0; i < COUNT_OF(places) && panel->points[i + 1]; i++) {
        places[i] = found(job, fit, panel->points[i + 1]).value;
        heights[i] = height_at(x, y, rows, places[i]);
        labels[i] = panel->labels[i];
    }
    figure_panel(figure, panel->title, panel->x_label, panel->y_label);
    figure_number(figure, "is_surface", 0);
    figure_number(figure, "today", found(job, fit, panel->points[0]).value);
    figure_number(figure, "right", statistics_extent(x, rows).most);
    figure_number(figure, "top", statistics_extent(high, rows).most);
    figure_texts(figure, "names", labels, COUNT_OF(labels));
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        figure_number(figure, text_format(arena, "place%zu", i + 1), places[i]);
        figure_number(figure, text_format(arena, "height%zu", i + 1), heights[i]);
    }
    figure_data(figure, "curve", rows,
                COLUMNS(x, y, table_numbers(table, text_format(arena, "%s_low", panel->y)), high));
}

static void add_yield(Job *job, Figure *figure, FitName fit, const char *title)
{
    const bool weighed = !isnan(life_of(job, fit.group).of[TRAIT_WINF]) ||
                         text_equal(per_recruit_group(job, fit.group), "Mixed fishery");
    add_curve(job, figure, fit,
              &(CurvePanel){title, "Fishing mortality, F (per year)",
                            weighed ? "Yield per recruit (g)" : "Yield per recruit / W\u221e", "f", "yield",
                            WORDS("f_current", "f01", "fmax"), WORDS("F0.1", "Fmax")});
}

static void add_relative(Job *job, Figure *figure, const char *group)
{
    const Table *const cells = table_where(job_table(job, "per_recruit/surface.csv"), "group", group);
    const FitName fit = {group, "relative"};
    if (!table_rows(cells))
        return;
    add_curve(job, figure, fit,
              &(CurvePanel){per_recruit_group(job, group), "Exploitation rate, F/Z",
                            "Relative yield, Y\u2032/R", "e", "yield",
                            WORDS("e_current", "e01", "emax", "e05"), WORDS("E0.1", "Emax", "E0.5")});
    figure_panel(figure, "Relative yield at other lengths of capture", "Exploitation rate, F/Z",
                 "Length at capture / L\u221e");
    figure_number(figure, "is_surface", 1);
    figure_number(figure, "today", found(job, fit, "e_current").value);
    figure_number(figure, "size", found(job, fit, "lc_over_linf").value);
    figure_data(figure, "cells", table_rows(cells),
                COLUMNS(table_numbers(cells, "e"), table_numbers(cells, "lc_over_linf"),
                        table_numbers(cells, "yield")));
}

static void draw_steps(Job *job, Gallery *gallery, const Names *groups)
{
    Arena *const arena = job_arena(job);
    Figure *const figure = figure_begin(gallery, &steps_figure, "");
    for (size_t i = 0; i < groups->count; i++) {
        const Names *const methods =
            table_distinct(table_where(job_table(job, CURVES), "group", groups->items[i]), "method");
        for (size_t j = 0; j < methods->count; j++)
            if (text_starts_with(methods->items[j], THOMPSON_BELL))
                add_yield(job, figure, (FitName){groups->items[i], methods->items[j]},
                          text_format(arena, "%s%s%s", groups->count > 1 ? groups->items[i] : "",
                                      groups->count > 1 ? ": " : "",
                                      per_recruit_title(arena, methods->items[j])));
    }
    figure_row_height(figure, 220);
    figure_caption(figure, "Yield per recruit by Thompson and Bell's steps. Each panel has its own scale.");
    figure_alt(figure, "With constant natural mortality, F0.1 is %s a year.",
               drawn_words(arena, found(job, (FitName){groups->items[0], THOMPSON_BELL}, "f01"), 2, "none"));
}

bool per_recruit_draw(Job *job, Gallery *gallery, const char *area)
{
    Arena *const arena = job_arena(job);
    const Names *const groups = table_distinct(job_table(job, CURVES), "group");
    if (*area || !groups->count)
        return true;
    Figure *figure = figure_begin(gallery, &yield_figure, "");
    for (size_t i = 0; i < groups->count; i++) {
        const FitName fit = {groups->items[i], BEVERTON_HOLT};
        const char *const who = per_recruit_group(job, fit.group);
        add_yield(job, figure, fit, text_format(arena, "%s: yield", who));
        add_curve(job, figure, fit,
                  &(CurvePanel){text_format(arena, "%s: spawners", who), "Fishing mortality, F (per year)",
                                "Share of unfished spawners", "f", "spr", WORDS("f_current", "f40"),
                                WORDS("F40")});
    }
    figure_row_height(figure, 240);
    figure_caption(
        figure,
        "What a recruit gives over its life, by Beverton and Holt. The band is the 95%% range that the doubt "
        "about "
        "growth and natural mortality leaves. A dashed line is today's fishing, where that is known.");
    figure_alt(figure, "The yield flattens at an F0.1 of %s a year.",
               drawn_words(arena,
                           found(job, (FitName){groups->items[groups->count - 1], BEVERTON_HOLT}, "f01"), 2,
                           "none"));
    draw_steps(job, gallery, groups);
    figure = figure_begin(gallery, &relative_figure, "");
    for (size_t i = 0; i < groups->count; i++)
        add_relative(job, figure, groups->items[i]);
    figure_row_height(figure, 260);
    figure_caption(figure, "Relative yield, which needs only M/K and the length at capture. On the surface "
                           "darker is more, and the "
                           "dashed lines are today's length at capture and exploitation.");
    figure_alt(figure, "The yield is greatest at an exploitation rate of %s.",
               drawn_words(arena, found(job, (FitName){groups->items[0], "relative"}, "emax"), 2, "1"));
    return true;
}
