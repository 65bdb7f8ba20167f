#include "stages/data/indices/view.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/common/screening.h"
#include "stages/common/year_lines.h"

#include <math.h>

static const FigureKind indices_figure = {"indices", "The abundance series on one scale.",
                                          "indices/scaled.csv", "year_lines"};

static bool are_compared(Job *job)
{
    return table_rows(job_table(job, "indices/agreement.csv")) > 0;
}

/* NULL if no two series disagree. */
static const char *disagreement(Job *job)
{
    const Table *const all = job_table(job, "indices/agreement.csv"), *const pairs =
                                                                          table_where(all, "disagree", "1");
    if (!table_rows(pairs))
        return NULL;
    size_t worst = 0;
    for (size_t row = 0; row < table_rows(pairs); row++)
        worst = table_number(pairs, row, "low") > table_number(pairs, worst, "low") ? row : worst;
    return text_format(job_arena(job),
                       "The abundance series disagree%s: over their %.0f shared years, \"%s\" gains on "
                       "\"%s\" by a factor of "
                       "%s (%s to %s). They cannot both follow the stock, so what rests on them depends on "
                       "which is trusted.",
                       table_rows(all) > 1 ? text_format(job_arena(job), " in %zu of %zu pairs",
                                                         table_rows(pairs), table_rows(all))
                                           : "",
                       table_number(pairs, worst, "n"), table_text(pairs, worst, "fleet"),
                       table_text(pairs, worst, "other"),
                       number_rounded(table_number(pairs, worst, "drift"), 2).text,
                       number_rounded(table_number(pairs, worst, "low"), 2).text,
                       number_rounded(table_number(pairs, worst, "high"), 2).text);
}

static const char *verdict(Job *job)
{
    return disagreement(job)   ? disagreement(job)
           : are_compared(job) ? "No two abundance series clearly drift apart in the years that they share."
                               : "The abundance series share too few years to be checked against each other.";
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const Table *const scaled = job_table(job, indices_figure.table), *const joint =
                                                                          job_table(job, "indices/joint.csv");
    if (*area || !(table_extent(joint, "scaled").most > 0 && table_extent(scaled, "scaled").most > 0))
        return true;
    Arena *const arena = job_arena(job);
    Figure *const figure = figure_begin(gallery, &indices_figure, "");
    const char *const unnamed =
        year_lines_panel(arena, figure, &(YearLines){"Abundance", scaled, "fleet", "scaled", joint, "joint"});
    const Names *const apart = table_distinct(table_where(scaled, "joined", "0"), "fleet");
    figure_caption(figure,
                   "Each series, divided so that they meet in the years that they share, and their joint "
                   "year effect.%s%s",
                   apart->count
                       ? text_format(arena, " Nothing ties the level of %s to it: that is drawn around 1.",
                                     text_join(arena, apart->items, apart->count, 5))
                       : "",
                   unnamed);
    figure_alt(figure, "Line chart of %zu series. %s", table_distinct(scaled, "fleet")->count, verdict(job));
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const indices = job_table(job, "indices/indices.csv");
    const Names *const fleets = table_distinct(indices, "fleet");
    if (*area || !table_rows(job_table(job, indices_figure.table)))
        return true;
    (disagreement(job) ? page_caution : page_paragraph)(page, "%s", verdict(job));
    page_table_begin(page, WORDS("Series", "From", "Years", "Values", "Usual CV"));
    for (size_t f = 0; f < fleets->count; f++) {
        const Table *const rows = table_where(indices, "fleet", fleets->items[f]);
        const char *const origin = table_text(rows, 0, "origin");
        page_cell(page, "%s", fleets->items[f]);
        page_cell(page, "%s",
                  text_equal(origin, "cpue")    ? "landings over effort"
                  : text_equal(origin, "index") ? "[index]"
                                                : "[trips]");
        page_cell(page, "%.0f\u2013%.0f", table_extent(rows, "year").least, table_extent(rows, "year").most);
        page_cell(page, "%zu", table_rows(rows));
        page_cell(
            page, "%s",
            number_rounded(statistics_quantile(table_numbers(rows, "cv"), table_rows(rows), 0.5), 2).text);
    }
    page_table_end(page);
    return true;
}

static bool conclude(Job *job, Findings *findings)
{
    findings->question = QUESTION_DATA;
    if (disagreement(job))
        findings_add(findings, FINDING_CAVEAT, "Indices disagree",
                     "The series of abundance cannot all follow the stock, so the answers depend on which is "
                     "trusted.");
    return true;
}

const View indices_view = {
    .title = "The abundance series compared",
    .method =
        "Each abundance series keeps its own unit. They are put on one scale by a fit of their logarithms on "
        "year and "
        "fleet. Two disagree if the trend of their ratio is beyond chance and moves it by more than half.",
    .figures = FIGURES(&indices_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
    .conclude = conclude,
};
