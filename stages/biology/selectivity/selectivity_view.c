#include "stages/biology/views.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/biology/selectivity/tag_fit.h"
#include "stages/common/chapters.h"
#include "stages/common/life.h"

#include <math.h>

static const FigureKind curves_figure = {
    "selectivity", "Each gear's curve, with the shares of tagged fish that it recaptured.",
    "selectivity/curves.csv"};

static const char *gear_title(const char *group)
{
    return text_equal(group, GROUP_ALL) ? "All gears" : group;
}

static void add_shares(Arena *arena, Figure *figure, const Table *rows)
{
    const size_t count = table_rows(rows);
    double *const share = NEW(arena, double, count), *const low = NEW(arena, double, count),
                  *const high = NEW(arena, double, count);
    for (size_t i = 0; i < count; i++) {
        const Estimate back =
            estimate_counted_share(table_number(rows, i, "recaptured"), table_number(rows, i, "tagged"));
        share[i] = back.value;
        low[i] = back.low;
        high[i] = back.high;
    }
    figure_data(figure, "points", count, COLUMNS(table_numbers(rows, "length"), share, low, high));
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (*area)
        return true;
    Arena *const arena = job_arena(job);
    const Table *const chosen = job_table(job, "selectivity/chosen.csv");
    Figure *const figure = figure_begin(gallery, &curves_figure, "");
    Names domes = {.arena = arena};
    bool any_tagged = false;
    for (size_t row = 0; row < table_rows(chosen); row++) {
        const char *const group = table_text(chosen, row, "group"), *const method =
                                                                        table_text(chosen, row, "method");
        const bool tagged = !text_equal(method, ORIGIN_GIVEN),
                   dome = tagged && !text_equal(method, "logistic");
        const Table *const curves = table_where(job_table(job, curves_figure.table), "group", group);
        const Table *const own = table_where(curves, "method", method), *const other = table_where(
                                                                            curves, "method",
                                                                            dome ? "logistic" : "dome");
        const size_t count = table_rows(own);
        if (!count)
            continue;
        const double *const heights = table_numbers(own, tagged ? "share" : "selectivity");
        figure_panel(figure, text_format(arena, "%s: %s", gear_title(group), dome ? "dome" : method),
                     "Length (cm)", tagged ? "Share recaptured" : "Selectivity (best = 1)");
        figure_number(figure, "tagged", tagged);
        figure_number(figure, "longest", table_number(own, count - 1, "length"));
        figure_number(figure, "top", tagged ? fmin(1, 2 * statistics_extent(heights, count).most) : 1);
        figure_data(figure, "curve", count,
                    COLUMNS(table_numbers(own, "length"), heights,
                            table_rows(other) == count ? table_numbers(other, "share") : heights));
        if (tagged)
            add_shares(arena, figure, table_where(job_table(job, "tags/recaptures.csv"), "group", group));
        if (dome)
            names_add(&domes, gear_title(group));
        any_tagged = any_tagged || tagged;
    }
    figure_row_height(figure, 230);
    figure_caption(figure, "%s",
                   any_tagged ? "The share of tagged fish that were recaptured, with 95% intervals. The "
                                "solid curve is the chosen one, and the dashed curve the other shape."
                              : "The selectivity that the study gives.");
    figure_alt(figure, "Selectivity by length.%s",
               domes.count  ? text_format(arena, " It falls again for large fish in: %s.",
                                          text_join(arena, domes.items, domes.count, 5))
               : any_tagged ? " The tags show no dome."
                            : "");
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const tests = job_table(job, "selectivity/tests.csv"), *const estimates = job_table(
                                                                            job, "selectivity/estimates.csv");
    if (*area || !table_rows(tests))
        return true;
    page_paragraph(page, "A gear that misses large fish makes a stock look overfished. Where the tags show "
                         "such a dome, the models of spawning potential take that "
                         "curve as known; for other gears they estimate a rising curve from the lengths.");
    page_table_begin(page, WORDS("Gear", "Shape", "p of no dome", "Half caught at (cm)",
                                 "Best caught at (cm)", "Largest fish caught (best = 1)", "Used as known"));
    for (size_t row = 0; row < table_rows(tests); row++) {
        const char *const group = table_text(tests, row, "group");
        const Table *const chosen = table_where(job_table(job, "selectivity/chosen.csv"), "group", group);
        const bool used = table_rows(chosen) && !text_equal(table_text(chosen, 0, "method"), ORIGIN_GIVEN);
        const double p = table_number(tests, row, "p");
        const FitName fit = {group, used             ? table_text(chosen, 0, "method")
                                    : p < DOME_LEVEL ? "dome"
                                                     : "logistic"};
        const bool dome = !text_equal(fit.method, "logistic");
        page_cell(page, "%s", gear_title(group));
        page_cell(page, "%s%s", fit.method, dome && !text_equal(fit.method, "dome") ? " dome" : "");
        page_cell(page, "%s", number_probability(p).text);
        page_cell(page, "%s", estimate_words(job_arena(job), estimate_find(estimates, fit, "sl50"), 2));
        page_cell(page, "%s", estimate_words(job_arena(job), estimate_find(estimates, fit, "mode"), 2));
        const Estimate last = estimate_find(estimates, fit, "at_longest");
        if (dome)
            page_cell(page, "%s (%s to %s)", number_fixed(last.value, 2).text, number_fixed(last.low, 2).text,
                      number_fixed(last.high, 2).text);
        else
            page_cell(page, "%s", number_fixed(last.value, 2).text);
        page_cell(page, "%s",
                  !used                          ? "no: the study gives a curve"
                  : !dome                        ? "no"
                  : text_equal(group, GROUP_ALL) ? "for lengths without these gears"
                                                 : "yes");
    }
    page_table_end(page);
    return true;
}

const View selectivity_view = {
    .title = "Selectivity",
    .method = "The share of tagged fish recaptured in each length class is fitted by binomial likelihood "
              "with Thompson's exponential-logistic curve, and with its "
              "logistic limit. A likelihood-ratio test at the 5% level decides between them. If there is a "
              "dome, a normal or lognormal curve takes its place where that has the lower AIC. Intervals "
              "come from 200 parametric bootstrap samples. Fish of all lengths "
              "are assumed to keep their tags and survive alike, and not to grow much before recapture.",
    .references = WORDS("Thompson, G. G. (1994). Confounding of gear selectivity and the natural mortality "
                        "rate in cases where the former is a nonmonotone function of age. "
                        "Canadian Journal of Fisheries and Aquatic Sciences 51, 2654-2664."),
    .figures = FIGURES(&curves_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
};
