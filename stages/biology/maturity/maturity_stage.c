#include "pipeline/base/number.h"
#include "stages/biology/maturity/ogive.h"
#include "stages/biology/resamples.h"
#include "stages/biology/views.h"
#include "stages/common/counted_line.h"
#include "stages/common/fish.h"

#include <math.h>

static const Section section = {
    "maturity",
    "The length and age at which fish mature.",
    (const Key[]){
        {"resamples", KEY_INTEGER, "2000", "How often the bootstrap resamples the fish.", .least = 200,
         .most = 100000},
        {0},
    },
};

static const Schema estimates_schema = {
    "estimates.csv",
    "Maturity by the method logistic: l50 and l95 (cm), a50 and a95 (years), with errors by the delta method "
    "and intervals by "
    "bootstrap. For the fit by length also n, aic, firth (1 for separated data) and determined (0 where l50 "
    "is not to be relied on).",
    estimate_columns};

static const Schema tests_schema = {
    "tests.csv", "Likelihood-ratio tests of whether groups share one curve: length_ogives and age_ogives.",
    test_columns};

typedef struct Axis {
    Measure measure;
    const char *unit, *test;
    const char *parameters[3];
} Axis;

static const Axis axes[] = {{FISH_LENGTH, "cm", "length_ogives", {"l50", "l95"}},
                            {FISH_AGE, "years", "age_ogives", {"a50", "a95"}}};

static Ripeness ripeness(Arena *arena, const FishSet *fish, const Axis *axis)
{
    return (Ripeness){fish->rows, fish->of[FISH_MATURE], fish->counts,
                      distinct_values(arena, fish->of[axis->measure], fish->rows)};
}

static const char *refusal(const Ogive *ogive)
{
    if (ogive->shape == OGIVE_ONE_KIND)
        return isinf(ogive->smallest_mature) ? "none of them is mature" : "all of them are mature";
    const bool rises = ogive->shape == OGIVE_FITTED &&
                       (chi_square_test(fmax(ogive->null_deviance - ogive->deviance, 0), 1).p < 0.05);
    return rises ? NULL : "the share that is mature does not clearly rise";
}

static const char *doubt_about(const Ogive *ogive, const Ripeness *data, const Bootstrap *bootstrap)
{
    if (ogive->half.value < data->sizes.values[0] ||
        ogive->half.value > data->sizes.values[data->sizes.count - 1])
        return "its midpoint lies outside the fish that were sampled";
    if (bootstrap->failed * 20 > bootstrap->resamples)
        return "it rests on so few fish that over 5% of resamples give no curve";
    return ogive->half.high - ogive->half.low < ogive->half.value
               ? NULL
               : "the interval of its midpoint is wider than the midpoint itself";
}

static void assess(Job *job, const char *group, const Axis *axis)
{
    Arena *const arena = job_arena(job);
    const FishSet fish = fish_of(job, group, MEASURES(axis->measure, FISH_MATURE));
    if (!fish.rows)
        return;
    const char *const by = measure_words[axis->measure].column;
    const char *const subject = text_format(arena, "Maturity by %s of %s", by, fish_words(arena, group));
    const Ripeness data = ripeness(arena, &fish, axis);
    Ogive ogive = ogive_fit(arena, &data);
    if (refusal(&ogive)) {
        job_note(job, NOTE_NOT_ASSESSED, "", "%s has no curve: %s.", subject, refusal(&ogive));
        return;
    }
    const Random random = RANDOM_STREAM(job_seed(job), "maturity", by, group);
    const Bootstrap bootstrap =
        ogive_bootstrap(arena, &data, (size_t)job_integer(job, "maturity", "resamples"), &random, &ogive);
    const char *const doubt = doubt_about(&ogive, &data, &bootstrap);
    if (doubt)
        job_note(job, NOTE_WARNING, "", "%s is weakly determined: %s.", subject, doubt);
    if (ogive.separated)
        job_note(job, NOTE_ASSUMED, "",
                 "%s is perfectly separated: none below %s %s is mature, and all above %s are. The curve is "
                 "Firth's penalised fit, and "
                 "its steepness comes from the penalty more than from the data.",
                 subject, number_rounded(ogive.smallest_mature, 3).text, axis->unit,
                 number_rounded(ogive.largest_immature, 3).text);
    const FitName fit = {group, "logistic"};
    Writer *const out = job_writer(job, &estimates_schema);
    put_estimate(out, fit, axis->parameters[0], ogive.half);
    put_estimate(out, fit, axis->parameters[1], ogive.most);
    if (axis->measure != FISH_LENGTH)
        return;
    put_estimate(out, fit, "n", estimate_point(ogive.n));
    put_estimate(out, fit, "aic", estimate_point(ogive.deviance + 4));
    put_estimate(out, fit, "firth", estimate_point(ogive.separated));
    put_estimate(out, fit, PARAMETER_DETERMINED, estimate_point(!doubt));
    resamples_put(job, fit, axis->parameters, bootstrap.draws, bootstrap.resamples);
}

static void compare(Job *job, const char *factor, const Axis *axis)
{
    Arena *const arena = job_arena(job);
    const Levels levels = fish_by_level(job, factor, MEASURES(axis->measure, FISH_MATURE));
    Levels fitted = {0, NEW(arena, FishSet, levels.count)};
    double deviance = 0;
    for (size_t i = 0; i < levels.count; i++) {
        const Ripeness data = ripeness(arena, &levels.sets[i], axis);
        const Ogive ogive = ogive_fit(arena, &data);
        if (ogive.shape != OGIVE_FITTED)
            continue;
        fitted.sets[fitted.count++] = levels.sets[i];
        deviance += ogive.deviance;
    }
    if (fitted.count < 2)
        return;
    const FishSet pooled = fish_pooled(arena, &fitted);
    const Ripeness data = ripeness(arena, &pooled, axis);
    put_test(job_writer(job, &tests_schema), factor, axis->test,
             chi_square_test(fmax(ogive_fit(arena, &data).deviance - deviance, 0),
                             2 * ((double)fitted.count - 1)));
}

static bool run(Job *job)
{
    const Names groups = fish_groups(job), *const factors = fish_factors(job);
    for (const Axis *axis = axes; axis < axes + COUNT_OF(axes); axis++) {
        fish_account(job, text_format(job_arena(job), "Maturity by %s", measure_words[axis->measure].column),
                     MEASURES(axis->measure, FISH_MATURE));
        for (size_t i = 0; i < groups.count; i++) {
            assess(job, groups.items[i], axis);
            job_progress(job, COUNT_OF(axes) * groups.count);
        }
        for (size_t i = 0; i < factors->count; i++)
            compare(job, factors->items[i], axis);
    }
    return true;
}

const Stage maturity_stage = {
    .name = "maturity",
    .summary = "Estimate the length and age at maturity.",
    .needs = WORDS("fish"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS(FISH_TABLES),
    .writes = SCHEMAS(&estimates_schema, &tests_schema, &resamples_schema),
    .threads = true,
    .run = run,
    .view = &maturity_view,
};
