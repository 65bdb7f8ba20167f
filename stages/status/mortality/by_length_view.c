#include "stages/status/mortality/by_length.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/fish.h"

#include <math.h>

#define POINTS "mortality/lengths.csv"

const FigureKind length_curve_figure = {
    "length_catch_curve", "The length-converted catch curve and its range.", POINTS, "fitted_points"};
const FigureKind length_methods_figure = {"length_methods",
                                          "The other length methods, the chance of capture, and Z by year.",
                                          POINTS, "fitted_points"};

static Estimate found(const Job *job, const char *group, LengthMethod method, const char *parameter)
{
    return estimate_find(job_table(job, "mortality/estimates.csv"),
                         (FitName){group, length_method_names[method]}, parameter);
}

static void add_panel(Job *job, Figure *figure, FitName fit, const char *const labels[3])
{
    const Table *const rows = rows_of_fit(job_table(job, POINTS), fit);
    if (table_rows(rows) < 2)
        return;
    const double *const none = arena_missing(job_arena(job), table_rows(rows));
    figure_panel(figure, labels[0], labels[1], labels[2]);
    figure_number(figure, "by_year", 0);
    figure_data(figure, "points", table_rows(rows),
                COLUMNS(table_numbers(rows, "x"), table_numbers(rows, "y"), table_numbers(rows, "fitted"),
                        table_numbers(rows, "used"), none, none));
}

static void add_years(Job *job, Figure *figure, const char *group)
{
    const Table *const rows = estimate_rows(job_table(job, "mortality/yearly.csv"),
                                            (FitName){group, length_method_names[LENGTH_CATCH_CURVE]}, "z");
    if (table_rows(rows) < 2)
        return;
    const double *const z = table_numbers(rows, "estimate");
    figure_panel(figure, "Each year's catch curve", "Year", "Z (per year)");
    figure_number(figure, "by_year", 1);
    figure_data(figure, "points", table_rows(rows),
                COLUMNS(table_numbers(rows, "year"), z, arena_missing(job_arena(job), table_rows(rows)), z,
                        table_numbers(rows, "low"), table_numbers(rows, "high")));
}

void by_length_draw(Job *job, Gallery *gallery)
{
    Arena *const arena = job_arena(job);
    const Names *const groups = table_distinct(job_table(job, POINTS), "group");
    if (!groups->count)
        return;
    const char *const first = groups->items[0];
    Figure *figure = figure_begin(gallery, &length_curve_figure, "");
    for (size_t i = 0; i < groups->count; i++) {
        const double from = found(job, groups->items[i], LENGTH_CATCH_CURVE, "first_length").value;
        const char *const title = text_format(
            arena, "%s, %s to %s cm", fish_title(groups->items[i]), number_exact(from).text,
            number_exact(found(job, groups->items[i], LENGTH_CATCH_CURVE, "last_length").value).text);
        add_panel(job, figure, (FitName){groups->items[i], length_method_names[LENGTH_CATCH_CURVE]},
                  WORDS(isnan(from) ? fish_title(groups->items[i]) : title, "Age from length (years)",
                        "ln(fish per year of age)"));
    }
    figure_row_height(figure, 220);
    figure_caption(
        figure, "The length-converted catch curve, whose slope is Z. It is fitted to the filled points: %s.",
        job_setting(job, "mortality", "lengths")->given
            ? "the range that the study gives"
            : "from the class after the highest point to the last with five fish below 90% of L\u221e");
    const Estimate z = found(job, first, LENGTH_CATCH_CURVE, "z_overall");
    if (isnan(z.value))
        figure_alt(figure, "The lengths of %s give no catch curve.", fish_words(arena, first));
    else
        figure_alt(figure, "The numbers of %s fall at a rate of %s a year.", fish_words(arena, first),
                   estimate_words(arena, z, 2));
    figure = figure_begin(gallery, &length_methods_figure, "");
    add_panel(
        job, figure, (FitName){first, length_method_names[LENGTH_EXCESS]},
        WORDS(length_method_titles[LENGTH_EXCESS], "Cut-off length (cm)", "Mean length beyond it (cm)"));
    add_panel(job, figure, (FitName){first, length_method_names[LENGTH_CUMULATED]},
              WORDS(length_method_titles[LENGTH_CUMULATED], "ln(L\u221e \u2212 length in cm)",
                    "ln(fish of that length or more)"));
    add_panel(job, figure, (FitName){first, "capture"},
              WORDS("Chance of capture", "Length (cm)", "Share caught"));
    add_years(job, figure, first);
    figure_row_height(figure, 240);
    figure_caption(
        figure,
        "Other views of the lengths of %s. Lines are fitted to the filled points, and a bend among those "
        "means that the method's assumptions fail. Any bars are 95%% intervals for a known growth curve.",
        fish_words(arena, first));
    const Estimate ratio = found(job, first, LENGTH_EXCESS, "z_over_k"),
                   half = found(job, first, LENGTH_CATCH_CURVE, "sl50");
    figure_alt(figure, "Powell-Wetherall gives %s%s.",
               isnan(ratio.value) ? "no Z/K"
                                  : text_format(arena, "Z/K as %s", estimate_words(arena, ratio, 2)),
               isnan(half.value)
                   ? ""
                   : text_format(arena, ", and half are caught at %s cm", estimate_words(arena, half, 3)));
}

static void describe_rates(Job *job, Page *page, const Names *groups)
{
    page_paragraph(
        page,
        "From the lengths, four ways. All assume steady recruitment and mortality, and a gear that catches "
        "large fish fully; one that misses them makes Z look higher. They share the data and the growth "
        "curve, so agreement is no proof. The intervals include the doubt about growth, but not the bias "
        "from a broken assumption.");
    page_table_begin(
        page, WORDS("Group", "Method", "Total, Z (per year)", "Fishing, F (per year)", "Exploitation, F/Z"));
    for (size_t i = 0; i < groups->count; i++)
        for (LengthMethod method = 0; method < LENGTH_METHODS; method++) {
            page_cell(page, "%s", method ? "" : fish_title(groups->items[i]));
            page_cell(page, "%s", length_method_titles[method]);
            for (const char *const *parameter = WORDS("z_overall", "f", "e"); *parameter; parameter++)
                page_cell(
                    page, "%s",
                    estimate_words(job_arena(job), found(job, groups->items[i], method, *parameter), 2));
        }
    page_table_end(page);
}

static Extent range_of_z(const Job *job, const char *group)
{
    double z[LENGTH_METHODS];
    for (LengthMethod method = 0; method < LENGTH_METHODS; method++)
        z[method] = found(job, group, method, "z").value;
    return statistics_extent(z, LENGTH_METHODS);
}

void by_length_describe(Job *job, Page *page)
{
    const Names *const groups = table_distinct(job_table(job, POINTS), "group");
    if (!groups->count)
        return;
    if (table_rows(table_where(job_table(job, "mortality/estimates.csv"), "parameter", "z_overall")))
        describe_rates(job, page, groups);
    const Extent z = range_of_z(job, groups->items[0]);
    if (z.most > 1.5 * z.least)
        page_caution(page, "The methods disagree: for %s, Z runs from %s to %s.",
                     fish_words(job_arena(job), groups->items[0]), number_rounded(z.least, 2).text,
                     number_rounded(z.most, 2).text);
    page_table_begin(page, WORDS("Group", "25% caught (cm)", "50% caught (cm)", "75% caught (cm)",
                                 "Powell-Wetherall L\u221e (cm)", "Z/K"));
    for (size_t i = 0; i < groups->count; i++) {
        page_cell(page, "%s", fish_title(groups->items[i]));
        for (const char *const *parameter = WORDS("sl25", "sl50", "sl75"); *parameter; parameter++)
            page_cell(page, "%s",
                      estimate_words(job_arena(job),
                                     found(job, groups->items[i], LENGTH_CATCH_CURVE, *parameter), 3));
        page_cell(page, "%s",
                  estimate_words(job_arena(job), found(job, groups->items[i], LENGTH_EXCESS, "linf"), 2));
        page_cell(page, "%s",
                  estimate_words(job_arena(job), found(job, groups->items[i], LENGTH_EXCESS, "z_over_k"), 2));
    }
    page_table_end(page);
}

void by_length_conclude(Job *job, Findings *findings)
{
    const Names *const groups = life_groups(job);
    for (size_t i = 0; i < groups->count; i++) {
        const Estimate e = found(job, groups->items[i], LENGTH_CATCH_CURVE, "e");
        const bool aged =
            table_rows(table_where(job_table(job, "mortality/ages.csv"), "group", groups->items[i]));
        if (!isnan(e.value) && !aged && (groups->count == 1 || text_equal(groups->items[i], GROUP_ALL)))
            findings_add(
                findings, FINDING_PLAIN, "From the lengths",
                "Fishing causes about %.0f%% of the deaths among larger fish (%.0f to %.0f%%), if the stock "
                "is steady and the gear takes large fish fully. More than half is usually too much.",
                100 * e.value, 100 * e.low, 100 * e.high);
        if (!isnan(e.value))
            findings_add_opinion(
                findings, (Opinion){text_equal(groups->items[i], GROUP_ALL) ? "" : groups->items[i],
                                    "Length catch curve", "Share of deaths due to fishing",
                                    estimate_words(findings->arena, e, 2), "below 0.5", outlook_below(e, 0.5),
                                    true, outlook_below(estimate_alone(e), 0.5)});
    }
}
