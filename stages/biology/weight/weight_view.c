#include "stages/biology/views.h"

#include "pipeline/base/number.h"
#include "stages/biology/fit_figures.h"

#include <math.h>

static const FigureKind weight_figure = {"length_weight", "Weight against length.", "weight/estimates.csv",
                                         "fish_fit"};
static const FigureKind eggs_figure = {"fecundity", "Eggs against weight.", "weight/estimates.csv",
                                       "fish_fit"};

static double power_of(const double *parameters, double x)
{
    return parameters[0] * pow(x, parameters[1]);
}

static Estimate estimate_of(Job *job, const char *group, const char *method, const char *parameter)
{
    return estimate_find(job_table(job, "weight/estimates.csv"), (FitName){group, method}, parameter);
}

static Scatter weights_of(Job *job, const char *group)
{
    const FishSet fish = fish_of(job, group, MEASURES(FISH_LENGTH, FISH_WEIGHT));
    return (Scatter){
        fish.rows,
        fish.of[FISH_LENGTH],
        fish.of[FISH_WEIGHT],
        {estimate_of(job, group, "log_linear", "a").value, estimate_of(job, group, "log_linear", "b").value}};
}

static Scatter eggs_of(Job *job, const char *group)
{
    const FishSet fish = fish_of(job, group, MEASURES(FISH_WEIGHT, FISH_EGGS));
    return (Scatter){fish.rows,
                     fish.of[FISH_WEIGHT],
                     fish.of[FISH_EGGS],
                     {estimate_of(job, group, "fecundity", "a").value,
                      estimate_of(job, group, "fecundity", "exponent").value}};
}

static void alt_power(Arena *arena, Figure *figure, const char *claim, Estimate power)
{
    if (isnan(power.value))
        figure_alt(figure, "The fish are too few, or too alike, for a line.");
    else
        figure_alt(figure, "%s to the power of %s.", claim, estimate_words(arena, power, 3));
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    Arena *const arena = job_arena(job);
    Figure *const weights = figure_begin(gallery, &weight_figure, area), *const eggs = figure_begin(
                                                                             gallery, &eggs_figure, area);
    scatter_panels(
        job, weights,
        &(ScatterPlan){"Length (cm, log scale)", "Weight (g, log scale)", weights_of, power_of, true});
    figure_caption(weights, "Weight against length, with the log-linear fits. Large samples are thinned.");
    alt_power(arena, weights, "Weight rises with length", estimate_of(job, GROUP_ALL, "log_linear", "b"));
    scatter_panels(job, eggs,
                   &(ScatterPlan){"Weight (g, log scale)", "Eggs (log scale)", eggs_of, power_of, true});
    figure_caption(eggs, "Eggs against body weight, with the log-linear fits.");
    alt_power(arena, eggs, "Eggs rise with weight", estimate_of(job, GROUP_ALL, "fecundity", "exponent"));
    return true;
}

/* `words` are for a power clearly below the neutral one, not clearly different, and clearly above. */
static void describe_test(Job *job, Page *page, const char *test, const char *const *words)
{
    const TestResult result = test_find(job_table(job, "weight/tests.csv"), GROUP_ALL, test);
    if (!isnan(result.p))
        page_paragraph(page, "%s (p %s).",
                       words[result.p >= 0.05       ? 1
                             : result.statistic < 0 ? 0
                                                    : 2],
                       number_probability_relation(result.p).text);
}

static bool describe(Job *job, Page *page, const char *area)
{
    if (*area)
        return true;
    const Table *const estimates = job_table(job, "weight/estimates.csv"), *const tests = job_table(
                                                                               job, "weight/tests.csv");
    describe_test(
        job, page, "isometry",
        WORDS("Fish grow slimmer as they grow longer: b is below 3",
              "Fish keep their shape as they grow, as far as the data show: b does not clearly differ from 3",
              "Fish grow plumper as they grow longer: b is above 3"));
    page_estimates(job, page, estimates, "log_linear", "Log-linear fit",
                   SHOWN({"a", "Weight at 1 cm, a (g)", 3}, {"b", "Power of length, b", 4}, {"n", "Fish"}));
    const Estimate raw = estimate_of(job, GROUP_ALL, "nonlinear", "b");
    if (!isnan(raw.value))
        page_paragraph(
            page,
            "A fit on the raw scale, which the heaviest fish decide, gives a = %s and b = %s for all fish.",
            number_rounded(estimate_of(job, GROUP_ALL, "nonlinear", "a").value, 3).text,
            number_rounded(raw.value, 4).text);
    page_estimates(job, page, estimates, "condition", "Condition",
                   SHOWN({"fulton", "Fulton's K (100 g/cm\u00b3)", 3},
                         {"relative", "Weight relative to the line of all fish", 3}));
    page_comparisons(job, page, tests,
                     SHOWN({"slopes", "Powers of length"}, {"intercepts", "Weights at one length"}));
    describe_test(job, page, "hyperallometry",
                  WORDS("Large females carry fewer eggs for their weight than small ones",
                        "Eggs are proportional to weight, as far as the data show",
                        "Large females carry more eggs for their weight than small ones"));
    page_estimates(job, page, estimates, "fecundity", "Fecundity",
                   SHOWN({"exponent", "Power of weight in eggs", 3}, {"n", "Fish"}));
    page_comparisons(job, page, tests,
                     SHOWN({"egg_slopes", "Powers of weight"}, {"egg_intercepts", "Eggs at one weight"}));
    return true;
}

const View weight_view = {
    .title = "Weight and eggs",
    .method = "Weight is fitted as a power of length, on logarithms and on the raw scale, and eggs as a "
              "power of weight. The powers are tested "
              "against 3 and 1 by t tests, and groups are compared by the analysis of covariance on the "
              "logarithms.",
    .figures = FIGURES(&weight_figure, &eggs_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_BIOLOGY,
};
