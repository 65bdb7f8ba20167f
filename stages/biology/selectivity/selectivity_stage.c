#include "stages/biology/selectivity/selectivity_tables.h"
#include "stages/biology/views.h"
#include "stages/common/life.h"

#include <math.h>

static const Section section = {
    "selectivity",
    "A known curve, which the models then do not estimate. With a label it holds for that gear or stock; "
    "without, for every other gear.",
    (const Key[]){
        {"shape", KEY_CHOICE, .words = selection_shapes,
         .help = "The formula. Without its parameters, this shape is fitted to the tags, whatever their test "
                 "of a dome says."},
        {"sl50", KEY_NUMBER, NULL, "Logistic: the length in cm at which half are caught.", .least = 0.01,
         .most = 3000},
        {"sl95", KEY_NUMBER, NULL, "Logistic: that at which 95% are.", .least = 0.01, .most = 3000},
        {"mode", KEY_NUMBER, NULL, "Normal and lognormal: the length in cm that is caught best.",
         .least = 0.01, .most = 3000},
        {"sd", KEY_NUMBER, NULL, "Their spread: in cm, or on the log scale for lognormal.", .least = 0.001,
         .most = 3000},
        {"alpha", KEY_NUMBER, NULL, "Exponential-logistic: the steepness, per cm.", .least = 0.0001,
         .most = 1000},
        {"beta", KEY_NUMBER, NULL, "Its length in cm at which half are caught if gamma is 0.", .least = 0.01,
         .most = 3000},
        {"gamma", KEY_NUMBER, NULL, "Its dome: 0 is none, and 0.5 a symmetric one.", .most = 0.999},
        {0},
    },
    .labelled = true,
};

static bool belongs_to(SelectionShape shape, const char *key)
{
    for (const char *const *name = selection_parameters[shape]; *name; name++)
        if (text_equal(*name, key))
            return true;
    return false;
}

/* Leaves NaN as the first parameter if the section gives none. */
static bool read_given(Job *job, const char *name, Selection *curve)
{
    const Setting *const shape = job_setting(job, name, "shape");
    *curve = (Selection){(SelectionShape)shape->choice, {NAN}};
    const char *const *const wanted = selection_parameters[curve->shape];
    const size_t count = wanted[2] ? 3 : 2;
    const char *const list = text_join(job_arena(job), wanted, count, count), *origin = NULL;
    for (const Key *key = section.keys + 1; key->name; key++) {
        const Setting *const setting = job_setting(job, name, key->name);
        origin = setting->given ? setting->origin : origin;
        if (setting->given && !belongs_to(curve->shape, key->name))
            return FAIL_AT(
                job_error(job), origin, 0,
                "[%s] %s is no part of the shape %s, which takes %s. Set `shape`, or remove the key.", name,
                key->name, shape->word, list);
    }
    if (!origin && (curve->shape == SELECTION_LOGISTIC || job_has(job, "tags")))
        return true;
    for (size_t i = 0; i < count; i++) {
        const Setting *const setting = job_setting(job, name, wanted[i]);
        if (!setting->given)
            return FAIL_AT(job_error(job), origin ? origin : shape->origin, 0,
                           "[%s] lacks %s. The shape %s takes %s.", name, wanted[i], shape->word, list);
        curve->of[i] = setting->numbers[0];
    }
    if (curve->shape == SELECTION_LOGNORMAL && curve->of[1] > 3)
        return FAIL_AT(
            job_error(job), origin, 0,
            "[%s] sd is on the log scale for lognormal. Give it as a share of the mode, such as 0.2.", name);
    return curve->shape != SELECTION_LOGISTIC || curve->of[0] < curve->of[1] ||
           FAIL_AT(job_error(job), origin, 0, "[%s] sl95 must be above sl50. Check both, in cm.", name);
}

static void put_given(Job *job, const char *group, const Selection *curve)
{
    const FitName fit = {group, ORIGIN_GIVEN};
    for (size_t i = 0; selection_parameters[curve->shape][i]; i++)
        put_estimate(job_writer(job, &selectivity_estimates), fit, selection_parameters[curve->shape][i],
                     estimate_point(curve->of[i]));
    selectivity_put_choice(job, fit, curve->shape, true, true);
    const bool second = curve->shape == SELECTION_LOGISTIC || curve->shape == SELECTION_EXPONENTIAL_LOGISTIC;
    selectivity_put_curve(job, fit, curve, NAN, 2 * curve->of[second]);
}

static bool run(Job *job)
{
    Selection plain;
    if (!read_given(job, section.name, &plain))
        return false;
    if (!isnan(plain.of[0]))
        put_given(job, GROUP_ALL, &plain);
    const Names labels = job_labels(job, section.name);
    Selection *const own = NEW(job_arena(job), Selection, labels.count);
    for (size_t i = 0; i < labels.count; i++) {
        if (!read_given(job, job_section(job, section.name, labels.items[i]), &own[i]))
            return false;
        if (!isnan(own[i].of[0]))
            put_given(job, labels.items[i], &own[i]);
    }
    const Names *const gears = table_distinct(job_table(job, "tags/recaptures.csv"), "group");
    for (size_t gear = 0; gear < gears->count; gear++) {
        size_t i = 0;
        while (i < labels.count && !text_equal_caseless(labels.items[i], gears->items[gear]))
            i++;
        const bool labelled = i < labels.count;
        selectivity_put_tags(job, gears->items[gear],
                             labelled ? job_section(job, section.name, labels.items[i]) : section.name,
                             !isnan(labelled ? own[i].of[0] : plain.of[0]));
    }
    return true;
}

const Stage selectivity_stage = {
    .name = "selectivity",
    .summary = "Find which lengths each gear catches, and whether it misses the largest fish.",
    .needs = WORDS("tags|[selectivity]"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS("tags/recaptures.csv"),
    .writes = SCHEMAS(&selectivity_estimates, &selectivity_tests, &selectivity_chosen, &selectivity_curves,
                      &selectivity_draws),
    .run = run,
    .view = &selectivity_view,
};
