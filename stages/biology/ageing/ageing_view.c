#include "stages/biology/views.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/biology/fit_figures.h"

#include <math.h>

static const FigureKind bias_figure = {"age_bias", "How the second reading differs at each age of the first.",
                                       "ageing/age_bias.csv"};
static const FigureKind back_figure = {"back_calculated", "Lengths at the annuli.",
                                       "ageing/back_calculated.csv", "fish_fit"};

static void draw_bias(Job *job, Gallery *gallery)
{
    const Table *const rows = table_where(job_table(job, "ageing/age_bias.csv"), "group", GROUP_ALL);
    const size_t count = table_rows(rows);
    if (!count)
        return;
    const double *const ages = table_numbers(rows, "age"), *const gaps = table_numbers(rows, "difference");
    const double *const lows = table_numbers(rows, "low"), *const highs = table_numbers(rows, "high");
    double reach = 0.5;
    for (size_t i = 0; i < count; i++)
        reach = fmax(fmax(reach, fabs(gaps[i])), fmax(-lows[i], highs[i]));
    Figure *const figure = figure_begin(gallery, &bias_figure, "");
    figure_panel(figure, "Age bias", "First reading (years)", "Second less first (years)");
    figure_number(figure, "oldest", statistics_extent(ages, count).most);
    figure_number(figure, "reach", reach);
    figure_data(figure, "ages", count, COLUMNS(ages, gaps, lows, highs));
    figure_caption(figure, "The mean difference between the readings at each age, with its 95%% interval. "
                           "Without bias the points scatter about the dotted line.");
    figure_alt(figure, "The first reading less the second averages %s years.",
               estimate_words(job_arena(job),
                              estimate_find(job_table(job, "ageing/estimates.csv"),
                                            (FitName){GROUP_ALL, "readings"}, "difference"),
                              2));
}

static Scatter annuli_of(Job *job, const char *group)
{
    const Table *const all = job_table(job, "ageing/back_calculated.csv");
    const FishSet fish = fish_caught(job, group, MEASURES(FISH_LENGTH));
    double *ages = NULL, *lengths = NULL;
    size_t count = 0, length_count = 0;
    for (size_t i = 0; i < fish.rows; i++) {
        const Table *const own = table_where(all, "id", fish.ids[i]);
        for (size_t row = 0; row < table_rows(own); row++) {
            *APPEND(job_arena(job), double, ages, count) = table_number(own, row, "age");
            *APPEND(job_arena(job), double, lengths, length_count) = table_number(own, row, "length");
        }
    }
    return (Scatter){count, ages, lengths, {NAN}};
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    draw_bias(job, gallery);
    const Table *const all = job_table(job, "ageing/back_calculated.csv");
    if (!table_rows(all))
        return true;
    Figure *const figure = figure_begin(gallery, &back_figure, area);
    scatter_panels(job, figure,
                   &(ScatterPlan){"Annulus", "Back-calculated length (cm)", annuli_of, NULL, .dodged = true});
    const Extent lengths = table_extent(all, "length");
    figure_caption(figure, "How long the fish were when each ring formed. Large samples are thinned.");
    figure_alt(figure, "The %zu back-calculated lengths run from %s to %s cm.", table_rows(all),
               number_rounded(lengths.least, 3).text, number_rounded(lengths.most, 3).text);
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    if (*area)
        return true;
    const Table *const estimates = job_table(job, "ageing/estimates.csv"), *const tests = job_table(
                                                                               job, "ageing/tests.csv");
    if (page_estimates(job, page, estimates, "readings", "Two readings",
                       SHOWN({"n", "Fish"}, {"agreement", "Same age (%)", 2}, {"ape", "Average error (%)", 2},
                             {"cv", "CV (%)", 2})) &&
        !isnan(test_find(tests, GROUP_ALL, "bowker").p))
        page_paragraph(page,
                       "Tests of whether one reading tends to be the higher give p %s (Evans-Hoenig), p %s "
                       "(Bowker) and p %s (paired t). A p below 0.05 points to bias.",
                       number_probability_relation(test_find(tests, GROUP_ALL, "evans_hoenig").p).text,
                       number_probability_relation(test_find(tests, GROUP_ALL, "bowker").p).text,
                       number_probability_relation(test_find(tests, GROUP_ALL, "paired_t").p).text);
    page_comparisons(job, page, tests, SHOWN({"agreement", "Agreement of the readings"}));
    const Table *const lengths = job_table(job, "ageing/back_calculated.csv");
    if (table_rows(lengths))
        page_paragraph(
            page, "The scales of %zu fish give %zu earlier lengths, with an intercept of %s cm.",
            table_distinct(lengths, "id")->count, table_rows(lengths),
            estimate_words(job_arena(job),
                           estimate_find(estimates, (FitName){GROUP_ALL, "fraser_lee"}, "intercept"), 3));
    return true;
}

const View ageing_view = {
    .title = "Ageing",
    .method = "Two readings of age are compared by their agreement, average percent error and coefficient of "
              "variation, a paired t test, and "
              "tests of symmetry. Lengths at the annuli follow Fraser and Lee: above an intercept, length is "
              "proportional to the scale's radius.",
    .references = WORDS("Evans GT, Hoenig JM (1998) Testing and viewing symmetry in contingency tables, with "
                        "application to readers of fish ages. Biometrics 54:620-629."),
    .figures = FIGURES(&bias_figure, &back_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_BIOLOGY,
};
