#include "stages/biology/views.h"

#include "pipeline/numerics/statistics.h"
#include "stages/biology/distinct.h"
#include "stages/biology/fit_figures.h"

#include <math.h>

enum {
    CLASSES = 30
};

static const FigureKind length_figure = {"maturity", "The share that is mature at each length.",
                                         "maturity/estimates.csv", "fish_fit"};
static const FigureKind age_figure = {"maturity_by_age", "The same at each age.", "maturity/estimates.csv",
                                      "fish_fit"};

static double share_at(const double *parameters, double x)
{
    return logistic_share(x, parameters[0], parameters[1]);
}

static Estimate estimate_of(Job *job, const char *group, const char *parameter)
{
    return estimate_find(job_table(job, "maturity/estimates.csv"), (FitName){group, "logistic"}, parameter);
}

static Scatter shares_of(Job *job, const char *group, Measure by, const char *half, const char *most)
{
    const FishSet fish = fish_of(job, group, MEASURES(by, FISH_MATURE));
    const double largest = statistics_extent(fish.of[by], fish.rows).most;
    Moments sizes[CLASSES] = {0}, shares[CLASSES] = {0};
    for (size_t i = 0; i < fish.rows; i++) {
        const size_t place = (size_t)fmin(CLASSES * fish.of[by][i] / largest, CLASSES - 1);
        moments_add(&sizes[place], fish.of[by][i], fish.counts[i]);
        moments_add(&shares[place], fish.of[FISH_MATURE][i], fish.counts[i]);
    }
    double *const x = NEW(job_arena(job), double, CLASSES), *const y = NEW(job_arena(job), double, CLASSES);
    size_t count = 0;
    for (size_t place = 0; place < CLASSES; place++)
        if (sizes[place].n > 0) {
            x[count] = sizes[place].mean;
            y[count++] = shares[place].mean;
        }
    return (Scatter){count, x, y, {estimate_of(job, group, half).value, estimate_of(job, group, most).value}};
}

static Scatter by_length(Job *job, const char *group)
{
    return shares_of(job, group, FISH_LENGTH, "l50", "l95");
}

static Scatter by_age(Job *job, const char *group)
{
    return shares_of(job, group, FISH_AGE, "a50", "a95");
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const bool has_lengths = fish_of(job, GROUP_ALL, MEASURES(FISH_LENGTH, FISH_MATURE)).rows;
    Figure *const figure = figure_begin(gallery, has_lengths ? &length_figure : &age_figure, area);
    scatter_panels(job, figure,
                   &(ScatterPlan){measure_words[has_lengths ? FISH_LENGTH : FISH_AGE].title,
                                  measure_words[FISH_MATURE].title, has_lengths ? by_length : by_age,
                                  share_at});
    figure_caption(figure, "The share of mature fish in each class, and the logistic curves.");
    const Estimate half = estimate_of(job, GROUP_ALL, has_lengths ? "l50" : "a50");
    if (isnan(half.value))
        figure_alt(figure, "The data do not show when the fish mature.");
    else
        figure_alt(figure, "Half of all fish are mature at %s %s.", estimate_words(job_arena(job), half, 3),
                   has_lengths ? "cm" : "years");
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    if (*area)
        return true;
    const Table *const estimates = job_table(job, "maturity/estimates.csv");
    const Shown age = {"a50", "Half are mature at (years)", 2};
    if (!page_estimates(
            job, page, estimates, "logistic", "Group",
            SHOWN({"l50", "Half are mature at (cm)", 3}, {"l95", "95% are at (cm)", 3}, age, {"n", "Fish"})))
        page_estimates(job, page, estimates, "logistic", "Group",
                       SHOWN(age, {"a95", "95% are at (years)", 2}));
    const Names *const separated =
        table_distinct(table_where(table_where(estimates, "parameter", "firth"), "estimate", "1"), "group");
    Names titles = {.arena = job_arena(job)};
    for (size_t i = 0; i < separated->count; i++)
        names_add(&titles, fish_words(job_arena(job), separated->items[i]));
    if (titles.count)
        page_paragraph(
            page,
            "Mature and immature fish do not overlap in length among %s. There the curve is Firth's "
            "penalised fit: the data bracket its midpoint, but do not show how steep it is.",
            text_join(job_arena(job), titles.items, titles.count, 8));
    page_comparisons(job, page, job_table(job, "maturity/tests.csv"),
                     SHOWN({"length_ogives", "Curves by length"}, {"age_ogives", "Curves by age"}));
    return true;
}

const View maturity_view = {
    .title = "Maturity",
    .method = "The share that is mature is a logistic curve of length or age, fitted by maximum likelihood, "
              "or with Firth's penalty where mature and "
              "immature fish do not overlap. Intervals come from resampling the fish, and groups are "
              "compared by likelihood ratios.",
    .references =
        WORDS("Firth D (1993) Bias reduction of maximum likelihood estimates. Biometrika 80:27-38."),
    .figures = FIGURES(&length_figure, &age_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_BIOLOGY,
};
