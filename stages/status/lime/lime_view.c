#include "stages/status/spr_figures.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/chapters.h"
#include "stages/common/spr_levels.h"

#include <math.h>

static const FigureKind years_figure = {"lime_years", "Spawning potential by year, against its levels.",
                                        "lime/yearly.csv", "spr_years"};
static const FigureKind stock_figure = {
    "lime_stock", "Fishing, recruits and spawners by year, and the fits to index and catch.",
    "lime/yearly.csv", "band"};
static const FigureKind fits_figure = {"lime_fits", "The fits over the latest length histograms.",
                                       "lime/fitted.csv", "length_fit"};

typedef struct Band {
    const char *title, *unit;
    const double *line, *low, *high, *observed;
    double guide;
} Band;

static void draw_band(Figure *figure, const Table *years, Band band)
{
    const size_t count = table_rows(years);
    if (statistics_count(band.line, count) < 2)
        return;
    const double most =
        fmax(statistics_extent(band.line, count).most, statistics_extent(band.observed, count).most);
    figure_panel(figure, band.title, "Year", band.unit);
    figure_number(figure, "guide", band.guide);
    figure_number(figure, "as_points", 1);
    figure_number(figure, "top",
                  fmax(fmax(most, band.guide), fmin(2 * most, statistics_extent(band.high, count).most)));
    figure_data(figure, "band", count, COLUMNS(table_numbers(years, "year"), band.line, band.low, band.high));
    figure_data(figure, "second", count, COLUMNS(table_numbers(years, "year"), band.observed));
}

/* Fishing is left out in the years that are undetermined. */
static void draw_estimates(Job *job, Figure *figure, const Table *years, const char *parameter, Band band)
{
    const Table *const rows = estimate_rows(job_table(job, "lime/yearly.csv"),
                                            (FitName){table_text(years, 0, "group"), "fit"}, parameter);
    const size_t count = table_rows(years);
    double *const line = arena_missing(job_arena(job), count),
                  *const low = arena_missing(job_arena(job), count),
                  *const high = arena_missing(job_arena(job), count);
    for (size_t t = 0; t < count && t < table_rows(rows); t++) {
        if (text_equal(parameter, "f") && !table_flag(years, t, "determined"))
            continue;
        const Estimate estimate = estimate_in_row(rows, t);
        line[t] = estimate.value;
        low[t] = estimate.low;
        high[t] = estimate.high;
    }
    draw_band(
        figure, years,
        (Band){band.title, band.unit, line, low, high, arena_missing(job_arena(job), count), band.guide});
}

static void draw_stock(Job *job, Gallery *gallery, const char *group)
{
    const Table *const years = table_where(job_table(job, "lime/years.csv"), "group", group);
    if (!table_rows(table_where(years, "determined", "1")))
        return;
    Figure *const figure = figure_begin(gallery, &stock_figure, "");
    draw_estimates(job, figure, years, "f", (Band){"Fishing mortality", "Per year", .guide = NAN});
    draw_estimates(job, figure, years, "depletion",
                   (Band){"Egg production", "Share of unfished", .guide = NAN});
    draw_estimates(job, figure, years, "recruitment", (Band){"Recruits", "Share of unfished", .guide = 1});
    const double *const index = table_numbers(years, "index_fitted"), *const catches = table_numbers(
                                                                          years, "catch_fitted");
    draw_band(figure, years,
              (Band){"Index", "Index or CPUE", index, index, index, table_numbers(years, "index"), NAN});
    draw_band(figure, years,
              (Band){"Landings", "Tonnes", catches, catches, catches, table_numbers(years, "catch"), NAN});
    const char *const whose = for_group(job_arena(job), group);
    const Estimate depletion =
        estimate_find(job_table(job, "lime/yearly.csv"), (FitName){group, "fit"}, "depletion");
    figure_row_height(figure, 210);
    figure_caption(
        figure,
        "The stock%s as LIME sees it, with 95%% intervals that take the life history as known. Points are "
        "data. The last years' recruits have not reached the gear yet, and are a guess.",
        whose);
    figure_alt(figure, "LIME's estimates by year%s. Egg production ends at %s of the unfished level.", whose,
               estimate_words(job_arena(job), depletion, 2));
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const Table *const years = job_table(job, "lime/years.csv");
    if (*area || !table_rows(years))
        return true;
    spr_draw_years(job, gallery, &years_figure, years,
                   "Spawning potential by LIME. Grey years are undetermined.");
    draw_stock(job, gallery, table_text(years, 0, "group"));
    spr_draw_fits(job, gallery, &fits_figure, "LIME");
    return true;
}

static void describe_group(Job *job, Page *page, const char *group)
{
    Arena *const arena = job_arena(job);
    const Table *const years = table_where(job_table(job, "lime/years.csv"), "group", group),
                       *const firm = table_where(years, "determined", "1");
    const size_t count = table_rows(years), last = table_rows(firm) - 1;
    const FitName fit = {group, "fit"};
    const Estimate half = estimate_find(job_table(job, "lime/estimates.csv"), fit, "sl50");
    page_cell(page, "%s", group_title(group));
    page_cell(page, "lengths%s%s", statistics_count(table_numbers(years, "index"), count) ? ", index" : "",
              statistics_count(table_numbers(years, "catch"), count) ? ", catch" : "");
    page_cell(page, "%s", isnan(half.value) ? "fixed curve" : estimate_words(arena, half, 3));
    page_cell(page, "%s",
              table_rows(firm) ? year_span_words(arena, INFINITY, table_number(firm, last, "year")) : "none");
    for (const char *const *parameter = WORDS("f", "spr"); *parameter; parameter++) {
        const Table *const rows = table_rows(firm) ? table_where(job_table(job, "lime/yearly.csv"), "year",
                                                                 table_text(firm, last, "year"))
                                                   : NULL;
        page_cell(page, "%s",
                  rows ? estimate_words(arena, estimate_find(rows, fit, *parameter), 2) : "undetermined");
    }
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const years = job_table(job, "lime/years.csv"), *const estimates =
                                                                     job_table(job, "lime/estimates.csv");
    const Names *const groups = table_distinct(years, "group");
    if (*area || !groups->count)
        return true;
    page_paragraph(page, "LIME follows year classes through the lengths, and so tells weak recruitment from "
                         "heavy fishing. A year's fishing shows only in later lengths: without "
                         "catches, the last years are undetermined, and no value is shown for them.");
    page_table_begin(page, WORDS("Lengths", "Data", "Half caught at (cm)", "Last determined year",
                                 "Fishing, F (per year)", "SPR"));
    for (size_t i = 0; i < groups->count; i++)
        describe_group(job, page, groups->items[i]);
    page_table_end(page);
    for (size_t i = 0; i < groups->count; i++) {
        const FitName fit = {groups->items[i], "fit"};
        const double correlation = estimate_find(estimates, fit, "correlation").value;
        if (estimate_find(estimates, fit, "ridge").value > 0 ||
            estimate_find(estimates, fit, "at_bound").value > 0)
            page_caution(page,
                         "The fit%s ends at a bound, or where later selection and heavier fishing fit "
                         "alike%s. Its fishing mortality cannot be trusted, and its SPR is doubtful.",
                         for_group(job_arena(job), fit.group),
                         isnan(correlation) ? ""
                                            : text_format(job_arena(job), " (their correlation is %s)",
                                                          number_fixed(correlation, 2).text));
    }
    return true;
}

const View lime_view = {
    .title = "Spawning potential with varying recruitment (LIME)",
    .method = "LIME is an age-structured model with a fishing mortality for each year, tied together by a "
              "random-walk penalty, and yearly recruitment as random effects that a Laplace "
              "approximation integrates out. It is fitted to the lengths, and to an index of total biomass "
              "and the catches where there are any. Standard errors are by the delta method.",
    .references = WORDS("Rudd, M. B. and Thorson, J. T. (2018). Accounting for variable recruitment and "
                        "fishing mortality in length-based stock assessments for data-limited fisheries. "
                        "Canadian Journal of Fisheries and Aquatic Sciences 75, 1019-1035."),
    .figures = FIGURES(&years_figure, &stock_figure, &fits_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
};
