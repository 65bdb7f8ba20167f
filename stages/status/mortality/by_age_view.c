#include "stages/status/mortality/by_age.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/fish.h"

#include <math.h>

const FigureKind age_curve_figure = {"age_catch_curve", "The numbers at each age, with the catch curve.",
                                     "mortality/ages.csv"};

static const char *const methods[] = {"chapman_robson", "age_catch_curve"};
static const char *const method_titles[] = {"Chapman-Robson", "Catch curve"};

void by_age_draw(Job *job, Gallery *gallery)
{
    const Table *const ages = job_table(job, "mortality/ages.csv");
    const Names *const groups = table_distinct(ages, "group");
    Figure *const figure = figure_begin(gallery, &age_curve_figure, "");
    for (size_t i = 0; i < groups->count; i++) {
        const Table *const rows = table_where(ages, "group", groups->items[i]);
        const double *const counts = table_numbers(rows, "count"), *const fitted =
                                                                       table_numbers(rows, "fitted");
        if (!statistics_count(fitted, table_rows(rows)))
            continue;
        figure_panel(figure, fish_title(groups->items[i]), "Age (years)", "Fish (log scale)");
        figure_number(figure, "oldest", table_extent(ages, "age").most);
        figure_number(figure, "fewest", statistics_extent(counts, table_rows(rows)).least);
        figure_number(figure, "most", statistics_extent(counts, table_rows(rows)).most);
        figure_data(figure, "ages", table_rows(rows), COLUMNS(table_numbers(rows, "age"), counts, fitted));
    }
    const Estimate z = estimate_find(job_table(job, "mortality/estimates.csv"),
                                     (FitName){GROUP_ALL, "age_catch_curve"}, "z");
    figure_row_height(figure, 220);
    figure_caption(
        figure,
        "The fish caught at each age. The line goes through the filled points, and its slope is total "
        "mortality. Open points are left out: young fish partly escape the gear.");
    if (isnan(z.value))
        figure_alt(figure, "The ages of all fish together give no catch curve.");
    else
        figure_alt(figure, "The numbers of all fish fall with age at a rate of %s a year.",
                   estimate_words(job_arena(job), z, 2));
}

void by_age_describe(Job *job, Page *page)
{
    Arena *const arena = job_arena(job);
    const Table *const estimates = job_table(job, "mortality/estimates.csv");
    const Names *const groups = table_distinct(
        table_where(table_where(estimates, "method", "age_catch_curve"), "parameter", "z"), "group");
    if (!groups->count)
        return;
    page_paragraph(page, "From the ages of the fish. Both methods assume that recruitment and mortality were "
                         "steady, and that the "
                         "gear catches these ages alike. Chapman-Robson is usually the less biased.");
    page_table_begin(page, WORDS("Group", "Method", "Ages", "Total, Z (per year)", "Fishing, F (per year)",
                                 "Exploitation, F/Z", "Survive a year"));
    for (size_t i = 0; i < groups->count; i++)
        for (size_t method = 0; method < COUNT_OF(methods); method++) {
            const FitName fit = {groups->items[i], methods[method]};
            if (isnan(estimate_find(estimates, fit, "z").value))
                continue;
            page_cell(page, "%s", fish_title(fit.group));
            page_cell(page, "%s", method_titles[method]);
            page_cell(page, "%.0f\u2013%.0f", estimate_find(estimates, fit, "first_age").value,
                      estimate_find(estimates, fit, "last_age").value);
            for (const char *const *parameter = WORDS("z", "f", "e"); *parameter; parameter++)
                page_cell(page, "%s", estimate_words(arena, estimate_find(estimates, fit, *parameter), 2));
            page_cell(page, "%s%%",
                      number_fixed(100 * estimate_find(estimates, fit, "survival").value, 0).text);
        }
    page_table_end(page);
}

/* The two methods part where the ages are not those of a steady stock, so a verdict needs both. */
void by_age_conclude(Job *job, Findings *findings)
{
    static const char *const labels[] = {
        [OUTLOOK_GOOD] = "Lightly fished", [OUTLOOK_UNCLEAR] = "Unclear", [OUTLOOK_POOR] = "Heavily fished"};
    const Table *const estimates = job_table(job, "mortality/estimates.csv");
    const Names *const groups = life_groups(job);
    for (size_t i = 0; i < groups->count; i++) {
        const char *const group = groups->items[i];
        const Estimate line = estimate_find(estimates, (FitName){group, "age_catch_curve"}, "e");
        const Estimate mean_age = estimate_find(estimates, (FitName){group, "chapman_robson"}, "e");
        const Estimate best = isnan(mean_age.value) ? line : mean_age;
        if (isnan(best.value))
            continue;
        const Estimate e = {best.value, NAN, isnan(line.value) ? 0 : fmin(best.low, line.low),
                            fmax(best.high, line.high)};
        const bool is_all = text_equal(group, GROUP_ALL);
        findings_add_opinion(
            findings, (Opinion){is_all ? "" : group, "Ages in the catch", "Share of deaths due to fishing",
                                estimate_words(findings->arena, e, 2), "below 0.5", outlook_below(e, 0.5),
                                true, outlook_below(estimate_alone(e), 0.5)});
        if (is_all && !job_has(job, "[lengths]"))
            findings_add(findings,
                         outlook_below(e, 0.5) == OUTLOOK_UNCLEAR ? FINDING_PLAIN : FINDING_TENTATIVE,
                         labels[outlook_below(e, 0.5)],
                         "By their ages, fishing causes about %.0f%% of the deaths among older fish (%.0f to "
                         "%.0f%%). More than half is "
                         "commonly taken as too much.",
                         100 * e.value, 100 * e.low, 100 * e.high);
    }
}
