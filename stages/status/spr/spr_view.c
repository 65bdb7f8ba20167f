#include "stages/status/spr_figures.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/common/chapters.h"
#include "stages/common/spr_levels.h"
#include "stages/status/spr/verdict.h"

static const FigureKind mortality_figure = {
    "spr_mortality", "Spawning potential under each estimator of natural mortality.", "spr/by_mortality.csv"};

/* Gives the range of the estimators' results. */
static Extent draw_stock(Job *job, Figure *figure, const char *group, bool titled)
{
    Arena *const arena = job_arena(job);
    const Table *const rows = table_where(job_table(job, mortality_figure.table), "group", group);
    const size_t count = table_rows(rows) + 1;
    const char **const names = NEW(arena, const char *, count);
    double *const spr = NEW(arena, double, count), *const low = NEW(arena, double, count),
                  *const high = NEW(arena, double, count);
    for (size_t i = 0; i < count; i++) {
        const Estimate estimate =
            i ? (Estimate){table_number(rows, i - 1, "spr"), NAN, table_number(rows, i - 1, "low"),
                           table_number(rows, i - 1, "high")}
              : verdict_status(job, (FitName){group, "lbspr"}).spr;
        names[i] = i ? text_format(arena, "%s, M %s", table_text(rows, i - 1, "method"),
                                   number_rounded(table_number(rows, i - 1, "m"), 2).text)
                     : "All uncertainty";
        spr[i] = estimate.value;
        low[i] = fmin(estimate.low, estimate.value);
        high[i] = fmax(estimate.high, estimate.value);
    }
    figure_panel(figure, titled ? group_title(group) : "", "SPR (share of unfished)", "");
    spr_mark_levels(figure);
    figure_texts(figure, "names", names, count);
    figure_data(figure, "rows", count, COLUMNS(spr, low, high));
    return statistics_extent(spr, count);
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (*area)
        return true;
    const Names stocks = verdict_stocks(job);
    Figure *const figure = figure_begin(gallery, &mortality_figure, "");
    Extent range = {NAN, NAN};
    for (size_t i = 0; i < stocks.count; i++) {
        const Extent own = draw_stock(job, figure, stocks.items[i], stocks.count > 1);
        range = (Extent){fmin(range.least, own.least), fmax(range.most, own.most)};
    }
    figure_row_height(figure, 270);
    figure_caption(figure,
                   "Today's spawning potential by LBSPR with all its uncertainty, and under each estimator "
                   "of natural mortality (M, per year) with the rest taken as known. " LEVELS_CAPTION);
    figure_alt(figure, "The estimators of natural mortality put spawning potential between %s and %s.",
               number_fixed(range.least, 2).text, number_fixed(range.most, 2).text);
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const estimates = job_table(job, "spr/estimates.csv"), *const rows = table_where(
                                                                            estimates, "parameter", "spr");
    if (*area || !table_rows(rows))
        return true;
    page_paragraph(page, "Growth, natural mortality and maturity are never known exactly, and they matter "
                         "more than the number of fish measured. The verdict rests on the intervals "
                         "that allow for this. The last four columns are the chances of each status. A "
                         "gear's row is the stock as it would be if that gear were the whole fishery.");
    page_table_begin(page, WORDS("Lengths", "Model", "Years", "SPR, all uncertainty",
                                 "If the life history were known", "At risk (under 0.3)",
                                 "Overfished (to 0.35)", "Altered (under 0.5)", "Intact"));
    for (size_t row = 0; row < table_rows(rows); row++) {
        const FitName fit = {table_text(rows, row, "group"), table_text(rows, row, "method")};
        const SprStatus status = verdict_status(job, fit);
        const Estimate known = estimate_find(estimates, fit, "spr_known");
        page_cell(page, "%s", group_title(fit.group));
        page_cell(page, "%s%s", text_equal(fit.method, "lime") ? "LIME" : "LBSPR",
                  status.ridge || status.misfit ? " (doubtful)" : "");
        page_cell(page, "%s", status.years);
        page_cell(page, "%s", estimate_words(job_arena(job), status.spr, 2));
        page_cell(page, "%s to %s", number_fixed(known.low, 2).text, number_fixed(known.high, 2).text);
        for (SprClass class = 0; class < CLASS_COUNT; class ++)
            page_cell(page, "%s", draws_chance(status.chance[class]).text);
    }
    page_table_end(page);
    return true;
}

const View spr_view = {
    .title = "Spawning potential today",
    .method = "LBSPR is refitted under each of 200 plausible life histories, each time to a resample of one "
              "of the last years' lengths, and under a resampled dome where the tags "
              "show one. The estimate is the fit to those years' mean length distribution. For LIME the same "
              "life histories are carried through the slopes of its fit.",
    .figures = FIGURES(&mortality_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
    .conclude = verdict_conclude,
};
