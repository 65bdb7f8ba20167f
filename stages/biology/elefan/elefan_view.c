#include "stages/biology/views.h"

#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "stages/biology/elefan/elefan.h"
#include "stages/common/chapters.h"
#include "stages/common/fish.h"
#include "stages/common/frequencies.h"

#include <math.h>

enum {
    SHOWN_YEARS = 2,
    SHOWN_SAMPLES = 8,
    CURVE_STEPS = 48,
    MOST_COHORTS = 60,
};

static const FigureKind curves_figure = {
    "elefan_curves", "The best growth curve over the restructured samples.", "elefan/restructured.csv"};
static const FigureKind surface_figure = {"elefan_surface", "The score over L\u221e and K, with the ridge.",
                                          "elefan/surface.csv"};

static Estimate found(const Job *job, const char *group, const char *method, const char *parameter)
{
    return estimate_find(job_table(job, "elefan/estimates.csv"), (FitName){group, method}, parameter);
}

static void add_cohorts(Job *job, Figure *figure, const char *group, Extent shown)
{
    CohortCurve curve = {.max_age = fmin(found(job, group, "search", "max_age").value, MOST_COHORTS)};
    for (CurvePart part = 0; part < CURVE_PARTS; part++)
        curve.of[part] = found(job, group, "search", curve_part_names[part]).value;
    const size_t cohorts = (size_t)fmin(shown.most - shown.least + curve.max_age + 3, 2 * MOST_COHORTS);
    const size_t rows = cohorts * (CURVE_STEPS + 2);
    double *const times = arena_missing(job_arena(job), rows), *const lengths =
                                                                   arena_missing(job_arena(job), rows);
    for (size_t cohort = 0; cohort < cohorts; cohort++) {
        const double birth = floor(shown.most) - (double)cohort + curve.of[CURVE_ANCHOR];
        const double from = fmax(birth, shown.least), to = fmin(birth + curve.max_age, shown.most);
        for (size_t step = 0; from < to && step <= CURVE_STEPS; step++) {
            const size_t row = cohort * (CURVE_STEPS + 2) + step;
            times[row] = from + (to - from) * (double)step / CURVE_STEPS;
            lengths[row] = elefan_length(&curve, birth, times[row]);
        }
    }
    figure_data(figure, "cohorts", rows, COLUMNS(times, lengths));
}

static void add_samples(Job *job, Figure *figure, const char *group)
{
    Arena *const arena = job_arena(job);
    const Table *const table = table_where(job_table(job, "elefan/restructured.csv"), "group", group);
    const double *times = table_numbers(table, "time");
    size_t first = table_rows(table), samples = 0;
    for (; first > 0; first--) {
        const bool begins = first == table_rows(table) || times[first - 1] != times[first];
        if (begins && samples >= SHOWN_SAMPLES &&
            times[table_rows(table) - 1] - times[first - 1] > SHOWN_YEARS - 0.01)
            break;
        samples += begins;
    }
    const size_t rows = table_rows(table) - first;
    if (!rows)
        return;
    const double *const lengths = table_numbers(table, "length") + first, *const scores =
                                                                              table_numbers(table, "score") +
                                                                              first;
    times += first;
    const Extent span = statistics_extent(times, rows), heights = statistics_extent(scores, rows);
    const double gap = fmax(span.most - span.least, 0.05) / (double)samples;
    const Extent shown = {span.least - gap, span.most + gap};
    figure_panel(figure, fish_title(group), "Year and month", "Length (cm)");
    figure_number(figure, "first", shown.least);
    figure_number(figure, "last", shown.most);
    figure_number(figure, "top", statistics_extent(lengths, rows).most);
    figure_number(figure, "width", frequencies_spacing(arena, lengths, rows));
    figure_number(figure, "reach", 0.8 * gap / fmax(heights.most, -heights.least));
    figure_data(figure, "scores", rows, COLUMNS(times, lengths, scores));
    add_cohorts(job, figure, group, shown);
}

static void add_surface(Job *job, Figure *figure, const char *group)
{
    const Table *const table = table_where(job_table(job, "elefan/surface.csv"), "group", group);
    const double across = (double)table_distinct(table, "linf")->count,
                 up = (double)table_distinct(table, "k")->count;
    const size_t rows = table_rows(table);
    if (!rows)
        return;
    const Extent linf = table_extent(table, "linf"), k = table_extent(table, "k");
    figure_panel(figure, fish_title(group), "Asymptotic length, L\u221e (cm)", "K (per year, log scale)");
    figure_number(figure, "half_linf",
                  across > 1 ? (linf.most - linf.least) / (across - 1) / 2 : 0.01 * linf.most);
    figure_number(figure, "half_k", up > 1 ? pow(k.most / k.least, 0.5 / (up - 1)) : 1.05);
    figure_number(figure, "best_linf", found(job, group, "search", "linf").value);
    figure_number(figure, "best_k", found(job, group, "search", "k").value);
    figure_data(figure, "cells", rows,
                COLUMNS(table_numbers(table, "linf"), table_numbers(table, "k"), table_numbers(table, "rn"),
                        table_numbers(table, "ridge")));
}

static const char *ridge_words(Job *job, const char *group, const char *parameter, int digits)
{
    const double least = found(job, group, "ridge_least", parameter).value;
    return isnan(least)
               ? "fixed"
               : text_format(job_arena(job), "%s to %s", number_rounded(least, digits).text,
                             number_rounded(found(job, group, "ridge_most", parameter).value, digits).text);
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const Names *const groups = table_distinct(job_table(job, "elefan/estimates.csv"), "group");
    if (*area || !groups->count)
        return true;
    Figure *figure = figure_begin(gallery, &curves_figure, "");
    for (size_t i = 0; i < groups->count; i++)
        add_samples(job, figure, groups->items[i]);
    figure_row_height(figure, 360);
    figure_caption(
        figure,
        "The latest samples, restructured: blue bars to the right are peaks, orange bars to the left are "
        "troughs. Each line is one year's cohort on the best curve, and should run through peaks.");
    figure_alt(figure, "The best curve has a score Rn of %s, where 1 would explain every peak.",
               number_rounded(found(job, groups->items[0], "search", "rn").value, 2).text);
    figure = figure_begin(gallery, &surface_figure, "");
    for (size_t i = 0; i < groups->count; i++)
        add_surface(job, figure, groups->items[i]);
    figure_row_height(figure, 320);
    figure_caption(
        figure, "The score Rn of each pair of L\u221e and K; darker is better. The ring is the best curve, "
                "and the dots are curves that fit nearly as well.");
    figure_alt(figure, "Curves with K from %s a year fit nearly as well as the best.",
               ridge_words(job, groups->items[0], "k", 2));
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    static const struct {
        const char *parameter, *title;
        int digits;
        bool has_ridge, of_seasons;
    } rows[] = {
        {"linf", "Asymptotic length, L\u221e (cm)", 3, true},
        {"k", "Growth rate, K (per year)", 2, true},
        {"phi_prime", "Growth performance, \u03c6\u2032", 3, true},
        {"anchor", "Time of year at no length (0 to 1)", 2},
        {"c", "Strength of the seasons, C", 2, false, true},
        {"ts", "Time of year of the fastest growth (0 to 1)", 2, false, true},
        {"rn", "Score, Rn (1 at best)", 2},
        {"cohorts", "Cohorts used", 1},
    };
    const Names *const groups = table_distinct(job_table(job, "elefan/estimates.csv"), "group");
    if (*area || !groups->count)
        return true;
    page_paragraph(page,
                   "The best curve is often far from the true one, so read it with the range of curves that "
                   "fit nearly as well. %s",
                   job_integer(job, "elefan", "bootstrap")
                       ? "The intervals come from resampling the fish, and leave out the method's own bias."
                       : "That range is no confidence interval; bootstrap in [elefan] adds those.");
    page_table_begin(page, WORDS("Group", "Parameter", "Best curve", "Nearly as good"));
    for (size_t i = 0; i < groups->count; i++)
        for (size_t row = 0; row < COUNT_OF(rows); row++) {
            const char *const group = groups->items[i];
            if (rows[row].of_seasons && !(found(job, group, "search", "c").value > 0))
                continue;
            page_cell(page, "%s", row ? "" : fish_title(group));
            page_cell(page, "%s", rows[row].title);
            page_cell(page, "%s",
                      estimate_words(job_arena(job), found(job, group, "search", rows[row].parameter),
                                     rows[row].digits));
            page_cell(page, "%s",
                      rows[row].has_ridge ? ridge_words(job, group, rows[row].parameter, rows[row].digits)
                                          : "");
        }
    page_table_end(page);
    return true;
}

const View elefan_view = {
    .title = "Growth from lengths (ELEFAN)",
    .method = "Each length sample is compared with its moving average, which scores peaks above and troughs "
              "below 0. "
              "A von Bertalanffy curve, with or without seasons, collects the scores of the classes that its "
              "yearly cohorts "
              "pass through. Differential evolution searches for the best curve, and a grid shows those that "
              "explain at most a tenth of the peaks less.",
    .references =
        WORDS("Schwamborn, Mildenberger and Taylor (2019), on the uncertainty of length-based growth "
              "estimates. Ecological Modelling. doi:10.1016/j.ecolmodel.2018.12.001"),
    .figures = FIGURES(&curves_figure, &surface_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_BIOLOGY,
};
