#include "stages/biology/views.h"

#include "pipeline/mcmc/chain_tables.h"
#include "stages/biology/fit_figures.h"
#include "stages/biology/growth/growth.h"
#include "stages/biology/resamples.h"

#include <math.h>

static const FigureKind curves_figure = {"growth", "Length at age, with the fitted curves.",
                                         "growth/estimates.csv", "fish_fit"};
static const FigureKind bayes_figure = {"growth_bayes", "Traces and posteriors of the Bayesian curve.",
                                        "growth/draws.csv", "chains"};
static const FigureKind hierarchy_figure = {"growth_hierarchical", "The same for the hierarchical curve.",
                                            "growth/draws.csv", "chains"};

static const char *const methods[] = {"bootstrap", "least_squares", "bayes", "hierarchical"};
static const char *const titles[] = {"Bootstrap", "Least squares", "Bayesian", "Hierarchical"};

enum {
    FIRST_SAMPLED = 2
};

/* The first method that has a curve for the group. */
static FitName drawn_fit(Job *job, const char *group)
{
    size_t method = 0;
    while (method + 1 < COUNT_OF(methods) && isnan(estimate_find(job_table(job, "growth/estimates.csv"),
                                                                 (FitName){group, methods[method]}, "linf")
                                                       .value))
        method++;
    return (FitName){group, methods[method]};
}

static Scatter lengths_of(Job *job, const char *group)
{
    const FishSet fish = fish_of(job, group, AGED_LENGTHS);
    Scatter scatter = {fish.rows, fish.of[FISH_AGE], fish.of[FISH_LENGTH]};
    for (size_t p = 0; p < CURVE_PARAMETERS; p++)
        scatter.parameters[p] = estimate_find(job_table(job, "growth/estimates.csv"), drawn_fit(job, group),
                                              curve_parameter_names[p])
                                    .value;
    return scatter;
}

static void draw_chains(Job *job, Gallery *gallery, const FigureKind *kind, const char *method)
{
    static const char *const labels[CURVE_PARAMETERS] = {"L\u221e (cm)", "K (per year)", "t0 (years)"};
    Arena *const arena = job_arena(job);
    const Table *const draws = job_table(job, "growth/draws.csv");
    const Names *const groups = table_distinct(table_where(draws, "method", method), "group");
    if (!groups->count)
        return;
    const FitName fit = {!names_has(groups, FEMALES) ? groups->items[0] : FEMALES, method};
    Figure *const figure = figure_begin(gallery, kind, "");
    for (size_t p = 0; p < CURVE_PARAMETERS; p++)
        chains_panels(arena, figure, draws, fit, curve_parameter_names[p], labels[p]);
    figure_row_height(figure, 180);
    figure_caption(figure,
                   "The sampler's four chains for the %s curve of %s. They should overlap without drifting.",
                   kind == &bayes_figure ? "Bayesian" : method, fish_words(arena, fit.group));
    figure_alt(figure, "The chains have %s.", chains_words(arena, job_table(job, "growth/chains.csv"), fit));
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    Arena *const arena = job_arena(job);
    const Table *const estimates = job_table(job, "growth/estimates.csv");
    Figure *const figure = figure_begin(gallery, &curves_figure, area);
    scatter_panels(job, figure,
                   &(ScatterPlan){measure_words[FISH_AGE].title, measure_words[FISH_LENGTH].title, lengths_of,
                                  curve_length, .dodged = true});
    figure_caption(figure, "Length at age, and each group's curve from the first table that has one. Groups "
                           "stand side by side, and large samples are thinned.");
    const FitName all = drawn_fit(job, GROUP_ALL);
    if (estimate_find(estimates, all, PARAMETER_DETERMINED).value > 0)
        figure_alt(figure, "All fish together grow towards %s cm.",
                   estimate_words(arena, estimate_find(estimates, all, "linf"), 3));
    else
        figure_alt(figure, "The lengths at age of all fish do not show where growth ends.");
    draw_chains(job, gallery, &bayes_figure, "bayes");
    draw_chains(job, gallery, &hierarchy_figure, "hierarchical");
    return true;
}

static void describe_ages(Job *job, Page *page)
{
    Arena *const arena = job_arena(job);
    const Table *const all = job_table(job, "growth/age_tests.csv");
    const Names *const factors = table_distinct(all, "group");
    Text words = {.arena = arena};
    for (size_t i = 0; i < factors->count; i++) {
        const Table *const rows = table_where(all, "group", factors->items[i]);
        Names ages = {.arena = arena};
        for (size_t row = 0; row < table_rows(rows); row++)
            if (table_number(rows, row, "q") < 0.05)
                names_add(&ages, table_text(rows, row, "age"));
        text_add_format(&words, "%s by %s at %sage%s%s%s", i ? ";" : "", factors->items[i],
                        ages.count ? "" : "no ", ages.count > 1 ? "s" : "", ages.count ? " " : "",
                        ages.count ? text_join(arena, ages.items, ages.count, 15) : "");
    }
    if (factors->count)
        page_paragraph(page, "Age by age, and allowing for the number of tests, lengths clearly differ%s.",
                       text_string(&words));
}

static bool describe(Job *job, Page *page, const char *area)
{
    if (*area)
        return true;
    const Table *const estimates = job_table(job, "growth/estimates.csv");
    const Table *const marks = table_where(estimates, "parameter", PARAMETER_DETERMINED);
    if (table_rows(table_where(marks, "estimate", "0")))
        page_caution(page, "Where a curve is marked as weakly determined, the data do not fix L\u221e and K. "
                           "It describes the sampled ages only, and no later stage uses it.");
    bool resampled = false;
    for (size_t method = 0; method < COUNT_OF(methods); method++) {
        if (resampled && method < FIRST_SAMPLED)
            continue;
        const bool shown =
            page_estimates(job, page, estimates, methods[method], titles[method],
                           SHOWN({"linf", "Final length, L\u221e (cm)", 3}, {"k", "Rate, K (per year)", 2},
                                 {"t0", "Age at no length, t0 (years)", 2},
                                 {"phi_prime", "Performance, \u03c6\u2032", 3, true},
                                 {"winf", "Final weight, W\u221e (g)", 3, true}, {"n", "Fish"}));
        resampled |= shown;
        if (shown && method >= FIRST_SAMPLED &&
            table_rows(estimate_rows(estimates, (FitName){GROUP_ALL, methods[method]}, "linf")))
            page_paragraph(page, "The chains for all fish have %s.",
                           chains_words(job_arena(job), job_table(job, "growth/chains.csv"),
                                        (FitName){GROUP_ALL, methods[method]}));
    }
    page_comparisons(job, page, job_table(job, "growth/tests.csv"),
                     SHOWN({"arss", "Growth curves"}, {"age_frequencies", "Ages in the sample"}));
    describe_ages(job, page);
    return true;
}

const View growth_view = {
    .title = "Growth",
    .method = "The von Bertalanffy curve is fitted by least squares, and the bootstrap resamples whole fish. "
              "Bayesian curves take normal priors from "
              "published curves, and hierarchical ones give each fish a curve of its own; both are sampled "
              "by the no-U-turn sampler. Groups are "
              "compared by an F test on the residual sums of squares, by rank tests at each age, and by a "
              "chi-square test of their ages.",
    .references = WORDS("Hoffman MD, Gelman A (2014) The No-U-Turn Sampler: adaptively setting path lengths "
                        "in Hamiltonian Monte Carlo. Journal of Machine Learning Research 15:1593-1623."),
    .figures = FIGURES(&curves_figure, &bayes_figure, &hierarchy_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_BIOLOGY,
};
