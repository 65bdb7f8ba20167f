#include "pipeline/mcmc/chain_tables.h"
#include "stages/biology/growth/growth.h"
#include "stages/biology/resamples.h"
#include "stages/biology/views.h"

#include <math.h>

typedef enum Method {
    METHOD_LEAST_SQUARES,
    METHOD_BOOTSTRAP,
    METHOD_BAYES,
    METHOD_HIERARCHICAL,
    METHOD_COUNT
} Method;

static const char *const method_names[METHOD_COUNT] = {"least_squares", "bootstrap", "bayes", "hierarchical"};

static Method method_named(const char *name)
{
    Method method = 0;
    while (method < METHOD_COUNT && !text_equal_caseless(name, method_names[method]))
        method++;
    return method;
}

static bool check_methods(const Setting *setting, Error *error)
{
    for (size_t i = 0; i < setting->count; i++)
        if (method_named(setting->names[i]) == METHOD_COUNT)
            return FAIL(error,
                        "\"%s\" is no method. There are least_squares, bootstrap, bayes and hierarchical.",
                        setting->names[i]);
    return true;
}

static const Section section = {
    "growth",
    "The von Bertalanffy curve of each group of fish.",
    (const Key[]){
        {"methods", KEY_NAMES, NULL,
         "Any of least_squares, bootstrap, bayes and hierarchical. By default the first two, and bayes where "
         "there are priors.",
         .check = check_methods},
        {"priors", KEY_FILES, NULL,
         "A table of published curves, with columns linf (cm), k and t0, and perhaps group or sex. By "
         "default, bayes takes weak priors on the data's scale."},
        {"scatter", KEY_CHOICE, .words = WORDS("even", "proportional"),
         .help = "Whether lengths scatter alike at all ages, or in proportion to the length. It holds for "
                 "least_squares, bootstrap and bayes."},
        {"resamples", KEY_INTEGER, "1000", "How often the bootstrap resamples the fish.", .least = 200,
         .most = 100000},
        {0},
    },
};

static const Schema at_age_schema = {
    "lengths_at_age.csv",
    "The observed lengths at each age, weighted as the curves are.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"age", COLUMN_INTEGER, "the age, without its fraction", "years"},
        {"n", COLUMN_NUMBER, "the fish"},
        {"mean", COLUMN_NUMBER, "their mean length", "cm"},
        {"sd", COLUMN_NUMBER, "its standard deviation among them", "cm"},
        {0},
    },
};

static void put_lengths(Job *job, const FishSet *fish)
{
    const Distinct ages = distinct_wholes(job_arena(job), fish->of[FISH_AGE], fish->rows);
    const Moments *const lengths =
        distinct_moments(job_arena(job), &ages, fish->of[FISH_LENGTH], fish->counts, fish->rows);
    const Moments *const weighted = distinct_moments(job_arena(job), &ages, fish->of[FISH_LENGTH],
                                                     fish_weighted_counts(job_arena(job), fish), fish->rows);
    Writer *const out = job_writer(job, &at_age_schema);
    for (size_t i = 0; i < ages.count; i++) {
        put_text(out, fish->group);
        put_number(out, ages.values[i]);
        put_number(out, lengths[i].n);
        put_number(out, weighted[i].mean);
        const double squares = weighted[i].squares * (lengths[i].n / weighted[i].n);
        put_number(out, lengths[i].n > 1 ? sqrt(squares / (lengths[i].n - 1)) : NAN);
        put_end(out);
    }
}

static void note_repeats(Job *job, const FishSet *all, const bool *uses)
{
    if (fish_repeat(all) && (uses[METHOD_LEAST_SQUARES] || uses[METHOD_BAYES]))
        job_note(
            job, NOTE_WARNING, "",
            "Some fish have lengths at several ages. The methods least_squares and bayes, and the tests "
            "between groups, take those "
            "as different fish and so are too sure. The methods bootstrap and hierarchical allow for them.");
}

static void note_scatter(Job *job, const Names *groups)
{
    Arena *const arena = job_arena(job);
    Names misfits = {.arena = arena};
    for (size_t i = 0; i < groups->count; i++) {
        const FishSet fish = growth_fish(job, groups->items[i]);
        const AgedLengths data = aged_lengths(arena, &fish, growth_scatter(job));
        if (curve_wrong_scatter(&data))
            names_add(&misfits, fish_words(arena, fish.group));
    }
    const bool is_even = growth_scatter(job) == SCATTER_EVEN;
    if (misfits.count)
        job_note(
            job, NOTE_ASSUMED, "",
            "Lengths scatter %s, for %s. The methods least_squares and bayes take the scatter as %s, "
            "which makes their "
            "intervals for L\u221e too %s. The bootstrap's allow for it. Set `scatter = %s` in [growth].",
            is_even ? "more among older fish" : "about as much among young fish as among old ones",
            text_join(arena, misfits.items, misfits.count, 5), is_even ? "even" : "proportional",
            is_even ? "narrow" : "wide", is_even ? "proportional" : "even");
}

static bool check_files(Job *job)
{
    Published published;
    return published_read(job, &published);
}

static bool run(Job *job)
{
    Published published;
    if (!published_read(job, &published))
        return false;
    const Setting *const methods = job_setting(job, "growth", "methods");
    bool uses[METHOD_COUNT + 1] = {!methods->count, !methods->count, !methods->count && published.count};
    for (size_t i = 0; i < methods->count; i++)
        uses[method_named(methods->names[i])] = true;
    if (published.count && !uses[METHOD_BAYES])
        job_note(job, NOTE_WARNING, "",
                 "The priors are not used, since bayes is not among `methods` in [growth].");
    const FishSet all = fish_account(job, "Growth", AGED_LENGTHS);
    note_repeats(job, &all, uses);
    const Names groups = fish_groups(job);
    if (uses[METHOD_LEAST_SQUARES] || uses[METHOD_BAYES])
        note_scatter(job, &groups);
    for (size_t i = 0; i < groups.count; i++) {
        const FishSet fish = growth_fish(job, groups.items[i]);
        if (fish.weights)
            job_note(job, NOTE_INFO, "",
                     "The aged fish were picked by length, so the growth of %s weights each by the measured "
                     "fish that it stands for.",
                     fish_words(job_arena(job), fish.group));
        put_lengths(job, &fish);
        if (fish.rows && (uses[METHOD_LEAST_SQUARES] || uses[METHOD_BOOTSTRAP]))
            growth_least_squares(job, &fish, uses[METHOD_LEAST_SQUARES], uses[METHOD_BOOTSTRAP]);
        if (fish.rows && uses[METHOD_BAYES])
            growth_bayes(job, &fish, &published);
        if (uses[METHOD_HIERARCHICAL])
            growth_hierarchical(job, fish.group);
        job_progress(job, groups.count);
    }
    const Names *const factors = fish_factors(job);
    for (size_t i = 0; i < factors->count; i++)
        growth_compare(job, factors->items[i]);
    return true;
}

const Stage growth_stage = {
    .name = "growth",
    .summary = "Fit and compare growth curves.",
    .needs = WORDS("fish"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS(FISH_TABLES, "ageing/back_calculated.csv", "weight/estimates.csv", "age_key/classes.csv"),
    .writes =
        SCHEMAS(&growth_estimates_schema, &growth_tests_schema, &growth_age_tests_schema, &at_age_schema,
                &growth_priors_schema, &resamples_schema, &chains_schema, &draws_schema),
    .threads = true,
    .run = run,
    .check_files = check_files,
    .view = &growth_view,
};
