#include "stages/status/spr_figures.h"

#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/chapters.h"
#include "stages/common/spr_levels.h"

#include <math.h>

static const FigureKind years_figure = {"lbspr_years", "Spawning potential by year, against its levels.",
                                        "lbspr/yearly.csv", "spr_years"};
static const FigureKind fits_figure = {"lbspr_fits", "The fits over the latest length histograms.",
                                       "lbspr/fitted.csv", "length_fit"};

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (*area)
        return true;
    spr_draw_years(job, gallery, &years_figure, NULL,
                   "Spawning potential by LBSPR: each year on its own, and smoothed (line).");
    spr_draw_fits(job, gallery, &fits_figure, "LBSPR");
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    Arena *const arena = job_arena(job);
    const Table *const yearly = job_table(job, "lbspr/yearly.csv"), *const fits = table_where(
                                                                        job_table(job, "lbspr/fits.csv"),
                                                                        "converged", "1");
    const Names *const groups = table_distinct(fits, "group");
    if (*area || !groups->count)
        return true;
    page_paragraph(page, "The spawning potential ratio (SPR) is the share of its unfished egg production "
                         "that a stock keeps. LBSPR reads it from how many large fish are missing "
                         "in each year's catch. It assumes a steady state, so a strong year class looks like "
                         "heavier fishing at first, and a change in fishing shows only over some years.");
    page_table_begin(page, WORDS("Lengths", "Latest year", "Fish", "Half caught at (cm)",
                                 "Fishing over natural mortality", "SPR", "SPR, smoothed"));
    for (size_t i = 0; i < groups->count; i++) {
        const Table *const rows = table_where(fits, "group", groups->items[i]);
        const size_t last = table_rows(rows) - 1;
        const FitName fit = {groups->items[i], "fit"};
        const Estimate half = estimate_find(yearly, fit, "sl50");
        page_cell(page, "%s", group_title(fit.group));
        page_cell(page, "%s", year_span_words(arena, INFINITY, table_number(rows, last, "year")));
        page_cell(page, "%s", number_rounded(table_number(rows, last, "fish"), 1).text);
        page_cell(page, "%s", isnan(half.value) ? "fixed curve" : estimate_words(arena, half, 3));
        page_cell(page, "%s", estimate_words(arena, estimate_find(yearly, fit, "f_over_m"), 2));
        page_cell(page, "%s", estimate_words(arena, estimate_find(yearly, fit, "spr"), 2));
        page_cell(page, "%s",
                  number_fixed(estimate_find(yearly, (FitName){fit.group, "smoothed"}, "spr").value, 2).text);
    }
    page_table_end(page);
    const Table *const ridge = table_where(fits, "ridge", "1");
    if (table_rows(ridge)) {
        const size_t last = table_rows(ridge) - 1;
        const double correlation = table_number(ridge, last, "correlation");
        page_caution(page,
                     "In %zu of %zu fits, such as that%s in %s, fish are first caught near their full size "
                     "or fishing is over five times natural mortality. Later selection and heavier fishing "
                     "then fit alike%s, so neither can be trusted, and SPR is doubtful.",
                     table_rows(ridge), table_rows(fits), for_group(arena, table_text(ridge, last, "group")),
                     year_span_words(arena, INFINITY, table_number(ridge, last, "year")),
                     isnan(correlation) ? ""
                                        : text_format(arena, " (their correlation is %s)",
                                                      number_fixed(correlation, 2).text));
    }
    return true;
}

const View lbspr_view = {
    .title = "Spawning potential by year (LBSPR)",
    .method = "LBSPR fits an equilibrium model of growth-type groups to each year's lengths by multinomial "
              "likelihood, estimating F/M and a logistic selectivity curve, or F/M alone "
              "under a known curve. Standard errors are by the delta method. The years are smoothed as a "
              "random walk.",
    .references = WORDS("Hordyk, A. R. et al. (2016). Canadian Journal of Fisheries and Aquatic Sciences, "
                        "doi:10.1139/cjfas-2015-0422.",
                        "Hommik, K., Fitzgerald, C. J., Kelly, F. and Shephard, S. (2020). Dome-shaped "
                        "selectivity in LB-SPR: length-based assessment of data-limited inland fish stocks "
                        "sampled with gillnets. Fisheries Research, doi:10.1016/j.fishres.2020.105574."),
    .figures = FIGURES(&years_figure, &fits_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
};
