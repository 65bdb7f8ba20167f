#include "pipeline/base/number.h"
#include "pipeline/input/kind.h"
#include "pipeline/input/options.h"
#include "stages/biology/ageing/readings.h"
#include "stages/biology/ageing/scales.h"
#include "stages/biology/distinct.h"
#include "stages/biology/group_tests.h"
#include "stages/biology/views.h"
#include "stages/common/fish.h"

#include <math.h>

#define READ_TWICE MEASURES(FISH_AGE, FISH_SECOND_AGE)

static Fit fit_scales(Input *input)
{
    return input_has_column(input, "*radius|radcap") &&
                   input_has_column(input, "annulus|annuli|ring|jahresring")
               ? FIT_CERTAIN
               : FIT_NONE;
}

static const Section scales_section = {
    "scales",
    "The rings on the scales of measured fish: a row for each fish and annulus. Radii may be in any one "
    "unit.",
    (const Key[]){
        {"id", KEY_NAMES, .help = "The column with the fish's id in [fish]. By default, found by its name."},
        {"annulus", KEY_NAMES, .help = "The column that numbers the rings. By default, found by its name."},
        {"radius", KEY_NAMES, .help = "The column of the ring's radius. By default, found by its name."},
        {"radius_capture", KEY_NAMES,
         .help = "The column of the whole scale's radius. By default, found by its name."},
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&scales_plan, fit_scales, "scales"},
};

static const Section ageing_section = {
    "ageing",
    "Back-calculation of lengths.",
    (const Key[]){
        {"intercept", KEY_NUMBER, NULL,
         "The length in cm at which scales form; 0 gives Dahl-Lea's proportions. By default, from the line "
         "of length on radius.",
         .least = -100, .most = 1000},
        {0},
    },
};

static const Schema tests_schema = {"tests.csv",
                                    "Whether one reading is the higher: paired_t, and the symmetry tests "
                                    "bowker, evans_hoenig and mcnemar. Between groups, "
                                    "a chi-square test of their agreement.",
                                    test_columns};

static const Schema bias_schema = {
    "age_bias.csv",
    "The second reading at each age of the first.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"age", COLUMN_INTEGER, "the first reading, without its fraction", "years"},
        {"n", COLUMN_NUMBER, "the fish"},
        {"difference", COLUMN_NUMBER, "the mean of the second reading less the first", "years"},
        {"low", COLUMN_NUMBER, "its lower 95% limit, from three fish on", "years"},
        {"high", COLUMN_NUMBER, "its upper limit", "years"},
        {0},
    },
};

static void put_bias(Job *job, const FishSet *fish)
{
    Arena *const arena = job_arena(job);
    double *const gaps = NEW(arena, double, fish->rows);
    for (size_t i = 0; i < fish->rows; i++)
        gaps[i] = fish->of[FISH_SECOND_AGE][i] - fish->of[FISH_AGE][i];
    const Distinct ages = distinct_wholes(arena, fish->of[FISH_AGE], fish->rows);
    const Moments *const moments = distinct_moments(arena, &ages, gaps, fish->counts, fish->rows);
    Writer *const out = job_writer(job, &bias_schema);
    for (size_t i = 0; i < ages.count; i++) {
        const Estimate gap = moments[i].n >= 3 ? moments_mean(&moments[i]) : estimate_point(moments[i].mean);
        put_text(out, fish->group);
        put_number(out, ages.values[i]);
        put_number(out, moments[i].n);
        put_number(out, gap.value);
        put_number(out, gap.low);
        put_number(out, gap.high);
        put_end(out);
    }
}

static void put_readings(Job *job, const FishSet *fish)
{
    const Precision precision = readings_compare(job_arena(job), fish->rows, fish->of[FISH_AGE],
                                                 fish->of[FISH_SECOND_AGE], fish->counts);
    const FitName fit = {fish->group, "readings"};
    Writer *const out = job_writer(job, &ageing_estimates_schema), *const tests =
                                                                       job_writer(job, &tests_schema);
    put_estimate(out, fit, "agreement", precision.agreement);
    put_estimate(out, fit, "within_one", precision.within_one);
    put_estimate(out, fit, "ape", precision.ape);
    put_estimate(out, fit, "cv", precision.cv);
    put_estimate(out, fit, "difference", precision.difference);
    put_estimate(out, fit, "n", estimate_point(precision.n));
    put_test(tests, fit.group, "paired_t", precision.paired_t);
    put_test(tests, fit.group, "bowker", precision.bowker);
    put_test(tests, fit.group, "evans_hoenig", precision.evans_hoenig);
    put_test(tests, fit.group, "mcnemar", precision.mcnemar);
    if (text_equal(fit.group, GROUP_ALL) && precision.evans_hoenig.p < 0.05)
        job_note(job, NOTE_WARNING, "",
                 "The two readings of age differ systematically: the first is %s years %s on average "
                 "(Evans-Hoenig p %s). Growth and "
                 "mortality use the first.",
                 number_rounded(fabs(precision.difference.value), 2).text,
                 precision.difference.value > 0 ? "higher" : "lower",
                 number_probability_relation(precision.evans_hoenig.p).text);
}

static void compare(Job *job, const char *factor)
{
    const Levels levels = fish_by_level(job, factor, READ_TWICE);
    const CountTable table = {levels.count, 2, NEW(job_arena(job), double, 2 * levels.count)};
    for (size_t level = 0; level < levels.count; level++) {
        const FishSet *const fish = &levels.sets[level];
        for (size_t i = 0; i < fish->rows; i++)
            table.cells[2 * level + (fish->of[FISH_AGE][i] == fish->of[FISH_SECOND_AGE][i] ? 1U : 0U)] +=
                fish->counts[i];
    }
    put_test(job_writer(job, &tests_schema), factor, "agreement", frequency_test(job_arena(job), &table));
}

static bool run(Job *job)
{
    fish_account(job, "The comparison of readings", READ_TWICE);
    const Names groups = fish_groups(job), *const factors = fish_factors(job);
    for (size_t i = 0; i < groups.count; i++) {
        const FishSet fish = fish_of(job, groups.items[i], READ_TWICE);
        if (fish.rows)
            put_readings(job, &fish);
        put_bias(job, &fish);
    }
    for (size_t i = 0; i < factors->count; i++)
        compare(job, factors->items[i]);
    return !job_has(job, "[scales]") || scales_back_calculate(job);
}

const Stage ageing_stage = {
    .name = "ageing",
    .summary = "Compare two readings of age, and back-calculate lengths from scales.",
    .needs = WORDS("fish|[scales]"),
    .sections = SECTIONS(&scales_section, &ageing_section),
    .reads = WORDS(FISH_TABLES),
    .writes = SCHEMAS(&ageing_estimates_schema, &tests_schema, &bias_schema, &back_calculated_schema),
    .run = run,
    .view = &ageing_view,
};
