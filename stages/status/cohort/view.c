#include "stages/status/cohort/view.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/common/fish.h"

#include <math.h>

static const FigureKind cohort_figure = {
    "cohort", "Fishing mortality by length, and the yield and biomass with more or less of it.",
    "cohort/classes.csv"};

static const Table *rows_of(Job *job, const char *table, const char *group)
{
    return table_where(job_table(job, table), "group", group);
}

static const char *summary(Job *job, const char *group)
{
    Arena *const arena = job_arena(job);
    const Table *const all = rows_of(job, "cohort/sensitivity.csv", group);
    if (!table_rows(all))
        return "";
    const Extent terminal = table_extent(table_where(all, "input", "terminal_f"), "mean_f"),
                 natural = table_extent(table_where(all, "input", "m"), "mean_f"),
                 best = table_extent(all, "best_multiplier");
    Text words = {.arena = arena};
    text_add_format(&words, "For %s, the fully fished lengths have a fishing mortality of %s a year.",
                    fish_words(arena, group), number_rounded(table_number(all, 0, "mean_f"), 2).text);
    if (terminal.most > 0 && natural.most > 0)
        text_add_format(&words,
                        " Halving or doubling the terminal F makes that %s to %s, and a quarter more or less "
                        "natural mortality %s to %s.",
                        number_rounded(terminal.least, 2).text, number_rounded(terminal.most, 2).text,
                        number_rounded(natural.least, 2).text, number_rounded(natural.most, 2).text);
    text_add(&words,
             best.most < 1 ? " In every case tried, less fishing would yield more."
             : best.least > 1
                 ? " In every case tried, more fishing would yield more from the same recruits. That says "
                   "nothing of whether enough spawners would be left."
                 : " Whether more or less fishing would yield more depends on these inputs.");
    return text_string(&words);
}

static void prediction_panel(Job *job, Figure *figure, const char *group)
{
    const Table *const rows = rows_of(job, "cohort/prediction.csv", group);
    const double yield = table_extent(rows, "yield").most, biomass = table_extent(rows, "biomass").most;
    if (!(yield > 0 && biomass > 0))
        return;
    double *const yields = NEW(job_arena(job), double, table_rows(rows)), *const stocks =
                                                                              NEW(job_arena(job), double,
                                                                                  table_rows(rows));
    for (size_t row = 0; row < table_rows(rows); row++) {
        yields[row] = table_number(rows, row, "yield") / yield;
        stocks[row] = table_number(rows, row, "biomass") / biomass;
    }
    figure_panel(figure, "Yield and biomass", "Fishing, as a multiple of today's", "Share of the most");
    figure_number(figure, "predicts", 1);
    figure_data(figure, "points", table_rows(rows),
                COLUMNS(table_numbers(rows, "multiplier"), yields, stocks));
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const Names *const groups = table_distinct(job_table(job, cohort_figure.table), "group");
    if (*area || groups->count == 0)
        return true;
    Figure *const figure = figure_begin(gallery, &cohort_figure, "");
    for (size_t i = 0; i < groups->count; i++) {
        const Table *const rows = rows_of(job, cohort_figure.table, groups->items[i]);
        figure_panel(figure, fish_title(groups->items[i]), "Length (cm)", "F (per year)");
        figure_number(figure, "predicts", 0);
        figure_data(figure, "points", table_rows(rows),
                    COLUMNS(table_numbers(rows, "length"), table_numbers(rows, "f")));
        prediction_panel(job, figure, groups->items[i]);
    }
    figure_caption(
        figure,
        "Left, fishing mortality by length; the last class's is assumed. Right, the steady yield (solid) and "
        "biomass (dashed) if all of it were multiplied, with the same recruits.");
    figure_alt(figure, "Line charts. %s", summary(job, groups->items[0]));
    return true;
}

static void describe_group(Job *job, Page *page, const char *group)
{
    const Table *const rows = rows_of(job, "cohort/sensitivity.csv", group);
    page_paragraph(page, "%s", summary(job, group));
    page_table_begin(
        page, WORDS("Input", "Terminal F", "Mean F", "Biomass (t)", "Of the unfished", "Most yield at"));
    for (size_t row = 0; row < table_rows(rows); row++) {
        const char *const input = table_text(rows, row, "input");
        const double best = table_number(rows, row, "best_multiplier");
        if (text_equal(input, "none"))
            page_cell(page, "As they are");
        else
            page_cell(page, "%s \u00d7 %s",
                      text_equal(input, "m")      ? "M"
                      : text_equal(input, "linf") ? "L\u221e"
                                                  : "Terminal F",
                      table_text(rows, row, "factor"));
        page_cell(page, "%s", number_rounded(table_number(rows, row, "terminal_f"), 2).text);
        page_cell(page, "%s", number_rounded(table_number(rows, row, "mean_f"), 2).text);
        page_cell(page, "%s", number_rounded(number_coarse(table_number(rows, row, "biomass"), 3), 3).text);
        page_cell(page, "%s%%", number_fixed(100 * table_number(rows, row, "depletion"), 0).text);
        page_cell(page, "%s%s \u00d7 today's F", best >= 3 ? "over " : "", number_fixed(best, 1).text);
    }
    page_table_end(page);
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Names *const groups = table_distinct(job_table(job, "cohort/sensitivity.csv"), "group");
    for (size_t i = 0; !*area && i < groups->count; i++)
        describe_group(job, page, groups->items[i]);
    return true;
}

const View cohort_view = {
    .title = "Length cohort analysis",
    .method = "Jones' cohort analysis takes the lengths of all years together for the catch from one year "
              "class over its life, "
              "and works back from the largest fish. Thompson and Bell's prediction then multiplies every "
              "class's fishing "
              "mortality. Both assume steady recruitment and fishing, one growth curve for all fish, and "
              "lengths that stand "
              "for the whole catch.",
    .figures = FIGURES(&cohort_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
};
