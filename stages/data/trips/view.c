#include "stages/data/trips/view.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/common/year_lines.h"

#include <math.h>

enum {
    ENDS = 3 /* the years at each end of a series that are compared */
};

static const FigureKind index_figure = {"standardised", "The raw and the standardised catch rate.",
                                        "standardise/index.csv"};
static const FigureKind influence_figure = {
    "influence", "Each term's influence on the raw catch rate, by year.", "standardise/influence.csv"};
static const FigureKind residuals_figure = {
    "quantiles", "The residuals against those that the model expects.", "standardise/residuals.csv"};
static const FigureKind areas_figure = {"area_indices", "The index that each area's trips imply.",
                                        "standardise/areas.csv", "year_lines"};

/* The mean of the last years over that of the first. */
static double change_of(const Table *rows, const char *column)
{
    const size_t count = table_rows(rows), ends = count >= (size_t)3 * ENDS ? ENDS : 1;
    const double *const values = table_numbers(rows, column);
    return count < 2 ? NAN : statistics_mean(values + count - ends, ends) / statistics_mean(values, ends);
}

static const char *change_words(Arena *arena, double ratio)
{
    if (fabs(ratio - 1) < 0.005)
        return "stayed level";
    return text_format(arena, "%s by %s%%", ratio > 1 ? "rose" : "fell",
                       number_fixed(100 * fabs(ratio - 1), 0).text);
}

/* Bentley's overall influence. */
static double overall(const Table *rows)
{
    double sum = 0;
    const double *const influence = table_numbers(rows, "influence");
    for (size_t row = 0; row < table_rows(rows); row++)
        sum += influence[row] > 0 ? fabs(log(influence[row])) : 0;
    return expm1(sum / (double)statistics_count(influence, table_rows(rows)));
}

/* NULL without an index. */
static const char *comparison(Job *job)
{
    Arena *const arena = job_arena(job);
    const Table *const index = job_table(job, index_figure.table), *const influence =
                                                                       job_table(job, influence_figure.table);
    const double change = change_of(index, "index"), raw = change_of(index, "nominal");
    if (!isfinite(change + raw))
        return NULL;
    const Extent years = table_extent(index, "year");
    Text words = {.arena = arena};
    if (table_rows(index) >= (size_t)3 * ENDS)
        text_add_format(&words, "From the first three years of %.0f\u2013%.0f to the last three", years.least,
                        years.most);
    else
        text_add_format(&words, "From %.0f to %.0f", years.least, years.most);
    text_add_format(&words, ", the trips' raw catch rate %s and the standardised index %s.",
                    change_words(arena, raw), change_words(arena, change));
    const Names *const terms = table_distinct(influence, "term");
    const char *chief = NULL;
    double most = 1;
    for (size_t i = 0; i < terms->count; i++) {
        const double own = change_of(table_where(influence, "term", terms->items[i]), "influence");
        if (fabs(log(own)) > fmax(fabs(log(most)), 0.05)) {
            most = own;
            chief = terms->items[i];
        }
    }
    if (chief)
        text_add_format(&words, " The change in \"%s\" alone %s the raw rate by %s%%.", chief,
                        most > 1 ? "lifted" : "lowered", number_fixed(100 * fabs(most - 1), 0).text);
    return text_string(&words);
}

static void draw_index(Job *job, Gallery *gallery)
{
    const Table *const index = job_table(job, index_figure.table);
    const double top = table_extent(index, "index").most;
    if (!(top > 0))
        return;
    Figure *const figure = figure_begin(gallery, &index_figure, "");
    figure_panel(figure, "Catch rate of the trips", "Year", "Relative to the mean");
    figure_number(figure, "top",
                  fmin(fmax(table_extent(index, "high").most, table_extent(index, "nominal").most), 3 * top));
    figure_data(figure, "index", table_rows(index),
                COLUMNS(table_numbers(index, "year"), table_numbers(index, "index"),
                        table_numbers(index, "low"), table_numbers(index, "high"),
                        table_numbers(index, "nominal")));
    figure_caption(figure,
                   "The standardised index with its 95%% interval, and the raw catch over effort. Where they "
                   "part, the fleet changed and not the stock. The interval is sampling error alone.");
    figure_alt(figure, "Line chart. %s", comparison(job) ? comparison(job) : "The index starts at 0.");
}

static void draw_influence(Job *job, Gallery *gallery)
{
    const Table *const influence = job_table(job, influence_figure.table);
    const Names *const terms = table_distinct(influence, "term");
    const Extent extent = table_extent(influence, "influence");
    Figure *const figure = figure_begin(gallery, &influence_figure, "");
    Text alt = {.arena = job_arena(job)};
    for (size_t i = 0; i < terms->count && extent.most > 0; i++) {
        const Table *const rows = table_where(influence, "term", terms->items[i]);
        figure_panel(figure, terms->items[i], "Year", "Influence");
        figure_number(figure, "lowest", fmin(extent.least, 0.9));
        figure_number(figure, "highest", fmax(extent.most, 1.1));
        figure_data(figure, "influence", table_rows(rows),
                    COLUMNS(table_numbers(rows, "year"), table_numbers(rows, "influence")));
        text_add_format(&alt, " %s: %s%% in a usual year.", terms->items[i],
                        number_fixed(100 * overall(rows), 0).text);
    }
    figure_row_height(figure, 190);
    figure_caption(
        figure,
        "What each term did to the raw catch rate. At 1.2, that year's mix of trips lifted it by 20%%, "
        "and the index takes that out.");
    figure_alt(figure, "Line charts.%s", text_string(&alt));
}

/* How far the middle 95% of the residuals stray from the model's distribution; NaN without any. */
static double misfit(const Table *residuals)
{
    double most = NAN;
    for (size_t row = 0; row < table_rows(residuals); row++) {
        const double expected = table_number(residuals, row, "expected");
        most =
            fabs(expected) < 2 ? fmax(most, fabs(table_number(residuals, row, "observed") - expected)) : most;
    }
    return most;
}

static void draw_residuals(Job *job, Gallery *gallery)
{
    const Table *const residuals = job_table(job, residuals_figure.table);
    if (isnan(misfit(residuals)))
        return;
    Figure *const figure = figure_begin(gallery, &residuals_figure, "");
    figure_panel(figure, "Residuals", "Expected under the model", "Observed");
    figure_data(figure, "quantiles", table_rows(residuals),
                COLUMNS(table_numbers(residuals, "expected"), table_numbers(residuals, "observed")));
    figure_row_height(figure, 240);
    figure_caption(
        figure, "The trips' quantile residuals, in standard deviations. They follow the line if the catches "
                "scatter as the model assumes.");
    figure_alt(figure, "Quantile plot. The middle 95%% of the residuals lie within %s of the line.",
               number_fixed(misfit(residuals), 2).text);
}

static void draw_areas(Job *job, Gallery *gallery)
{
    const Table *const areas = job_table(job, areas_figure.table);
    if (!(table_extent(job_table(job, index_figure.table), "index").most > 0 &&
          table_extent(areas, "index").most > 0))
        return;
    Figure *const figure = figure_begin(gallery, &areas_figure, "");
    const char *const left_out =
        year_lines_panel(job_arena(job), figure,
                         &(YearLines){"The index by area", areas, "area", "index",
                                      job_table(job, index_figure.table), "all areas"});
    figure_caption(
        figure,
        "The index that each area's own trips imply. The model gives all areas one trend; where theirs "
        "part for years on end, the index follows those with the most trips.%s",
        left_out);
    figure_alt(figure, "Line chart of %zu areas, between %s and %s times the mean.",
               table_distinct(areas, "area")->count,
               number_rounded(table_extent(areas, "index").least, 2).text,
               number_rounded(table_extent(areas, "index").most, 2).text);
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (!*area) {
        draw_index(job, gallery);
        draw_influence(job, gallery);
        draw_residuals(job, gallery);
        draw_areas(job, gallery);
    }
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const model = job_table(job, "standardise/model.csv"), *const influence = job_table(
                                                                            job, influence_figure.table);
    if (*area || !table_rows(model))
        return true;
    if (comparison(job))
        page_paragraph(page, "%s", comparison(job));
    page_paragraph(page, "The model of the %.0f trips is %s. %s", table_number(model, 0, "n"),
                   table_text(model, 0, "model"), table_text(model, 0, "reason"));
    if (table_flag(model, 0, "confounded"))
        page_caution(
            page,
            "Some years share too few boats, gears or grounds with the others to be compared with them. "
            "The index takes the new to be as good as the old.");
    if (table_number(model, 0, "n") >= 300 && misfit(job_table(job, residuals_figure.table)) > 0.5)
        page_caution(page,
                     "The catches do not scatter as this model assumes. See whether another `model` under "
                     "[standardise] gives the same index.");
    const Names *const terms = table_distinct(influence, "term");
    if (terms->count == 0)
        return true;
    page_table_begin(page, WORDS("Term", "Levels", "Moves a usual year's raw rate by"));
    for (size_t i = 0; i < terms->count; i++) {
        const size_t levels =
            table_rows(table_where(job_table(job, "standardise/effects.csv"), "term", terms->items[i]));
        page_cell(page, "%s", terms->items[i]);
        page_cell(page, "%s", levels > 1 ? number_exact((double)levels).text : "a straight line");
        page_cell(page, "%s%%",
                  number_fixed(100 * overall(table_where(influence, "term", terms->items[i])), 0).text);
    }
    page_table_end(page);
    return true;
}

/* Standardising is news only where it changes the trend. */
static bool conclude(Job *job, Findings *findings)
{
    const Table *const index = job_table(job, index_figure.table);
    if (comparison(job) && fabs(log(change_of(index, "index") / change_of(index, "nominal"))) > 0.1)
        findings_add(findings, FINDING_PLAIN, "Fleet changed", "%s", comparison(job));
    return true;
}

const View standardise_view = {
    .title = "Catch rates of the trips",
    .method = "The trips' catch rates are fitted by a generalised linear model of the year, the factors and "
              "the covariates. "
              "A delta model has one part for the chance of a catch and one for its size. A year's index is "
              "the mean fitted "
              "rate of all trips, had they been made in that year. It corrects only for what was recorded: a "
              "boat that "
              "gets better under the same name still looks like more fish.",
    .references = WORDS(
        "Bentley N, Kendrick TH, Starr PJ, Breen PA (2012) Influence plots and metrics. ICES Journal of "
        "Marine Science 69:84-88."),
    .figures = FIGURES(&index_figure, &influence_figure, &residuals_figure, &areas_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
    .conclude = conclude,
};
