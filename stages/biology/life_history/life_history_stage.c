#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/biology/life_history/sources.h"
#include "stages/biology/views.h"
#include "stages/common/spr_levels.h"

#include <math.h>

enum {
    SIZE_STEPS = 20
};

static const Section section = {
    "life_history",
    "What is known of the stock. A value given here overrides one that an earlier stage estimates.",
    (const Key[]){
        {"group", KEY_TEXT, NULL,
         "The group of fish whose estimates are taken. By default the females, and all fish for what the "
         "females do not give; "
         "in a section with a label, likewise within the group of that name."},
        {"linf", KEY_NUMBER, NULL, "The asymptotic length in cm.", .least = 0.1, .most = 3000},
        {"k", KEY_NUMBER, NULL, "The growth rate per year.", .least = 0.001, .most = 100},
        {"t0", KEY_NUMBER, NULL, "The age at no length. Unless it is estimated, 0.", .least = -50,
         .most = 50},
        {"weight_a", KEY_NUMBER, NULL, "a in weight = a length^b, in g and cm.", .least = 1e-9, .most = 100},
        {"weight_b", KEY_NUMBER, NULL, "b in the same. Unless it is estimated, 3.", .least = 1, .most = 5},
        {"winf", KEY_NUMBER, NULL, "The asymptotic weight in g. By default the weight at linf.",
         .least = 0.001, .most = 1e9},
        {"l50", KEY_NUMBER, NULL, "The length in cm at which half are mature.", .least = 0.1, .most = 3000},
        {"l95", KEY_NUMBER, NULL, "That at which 95% are. Unless it is estimated, 10% above l50.",
         .least = 0.1, .most = 3000},
        {"maturity_at_age", KEY_SEQUENCE, NULL,
         "The shares that are mature at ages 1, 2, ...; the last holds for older fish. Models by age prefer "
         "it to l50.",
         .most = 1},
        {"fecundity_exponent", KEY_NUMBER, NULL,
         "The power of weight to which eggs are proportional; above 1, large fish lay more for their weight.",
         .least = 0.1, .most = 3},
        {"cv_linf", KEY_NUMBER, NULL,
         "How much linf varies among fish, as a coefficient of variation; 0.1 by default.", .least = 0.01,
         .most = 0.45},
        {"max_age", KEY_NUMBER, NULL, "The oldest age. By default that of the oldest fish.", .least = 0.01,
         .most = 500},
        {"temperature", KEY_NUMBER, NULL, "The mean water temperature in \u00b0C, for Pauly's estimator.",
         .least = -2, .most = 45},
        {"steepness", KEY_NUMBER, NULL,
         "The share of recruitment that is left at a fifth of the spawners; 1 by default.", .least = 0.21,
         .most = 1},
        {"m", KEY_NUMBER, "then_growth",
         "Natural mortality per year, or its estimator. Fishing cuts the oldest age short, and so inflates "
         "then_max_age and hoenig.",
         estimator_names, .least = 0.001, .most = 50},
        {"growth_error", KEY_NUMBER, "0.05",
         "The relative error assumed for a given linf; k then varies against it, and by as much again.",
         .most = 0.5},
        {"maturity_error", KEY_NUMBER, "0.05", "The relative error assumed for a given l50.", .most = 0.5},
        {"m_error", KEY_NUMBER, "0.3",
         "The relative error assumed for m, beyond that of the growth curve it may come from.", .most = 1},
        {0},
    },
    .labelled = true,
};

static const Schema estimates_schema = {
    "estimates.csv",
    "The parameters that later stages use, under the names of the keys. `method` is the origin: given, "
    "default, derived, "
    "an estimator of m, or a stage with its method and group. Intervals come from draws.csv.",
    estimate_columns};

static const Schema estimators_schema = {
    "natural_mortality.csv",
    "Natural mortality by each estimator that the known traits allow.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"method", COLUMN_TEXT, "the estimator"},
        {"m", COLUMN_NUMBER, "natural mortality", "per year"},
        {0},
    },
};

static const Schema by_size_schema = {
    "mortality_by_size.csv",
    "Natural mortality of fish from a tenth of linf to nearly all of it.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"length", COLUMN_NUMBER, "the length", "cm"},
        {"age", COLUMN_NUMBER, "its age on the growth curve", "years"},
        {"gislason", COLUMN_NUMBER, "natural mortality from length and growth", "per year"},
        {"lorenzen", COLUMN_NUMBER, "natural mortality from weight", "per year"},
        {0},
    },
};

static const Schema maturity_schema = {
    "maturity.csv",
    "Maturity at age, where the study gives it.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"age", COLUMN_INTEGER, "the age, from 1 without a gap", "years"},
        {"mature", COLUMN_NUMBER, "the share that is mature"},
        {0},
    },
};

static const Trait drawn_traits[] = {TRAIT_LINF, TRAIT_K,   TRAIT_T0, TRAIT_WINF,
                                     TRAIT_L50,  TRAIT_L95, TRAIT_M};

static const Schema life_draws_schema = {
    "draws.csv",
    "Plausible life histories, by which later stages carry this uncertainty through.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"draw", COLUMN_INTEGER, "the draw, from 1"},
        {"linf", COLUMN_NUMBER, "the factor on the estimate of linf"},
        {"k", COLUMN_NUMBER, "the factor on k"},
        {"t0", COLUMN_NUMBER, "what is added to t0", "years"},
        {"winf", COLUMN_NUMBER, "the factor on winf"},
        {"l50", COLUMN_NUMBER, "the factor on l50"},
        {"l95", COLUMN_NUMBER, "the factor on l95"},
        {"m", COLUMN_NUMBER, "the factor on m"},
        {0},
    },
};

static void put_traits(Job *job, const LifeProfile *profile)
{
    const Life *const life = &profile->life, *const draws = profile_draw(job, profile);
    Writer *const out = job_writer(job, &life_draws_schema);
    for (size_t draw = 0; draw < LIFE_DRAWS; draw++) {
        put_text(out, life->group);
        put_count(out, draw + 1);
        for (const Trait *trait = drawn_traits; trait < drawn_traits + COUNT_OF(drawn_traits); trait++)
            put_number(out, *trait == TRAIT_T0 ? draws[draw].of[*trait] - life->of[*trait]
                                               : draws[draw].of[*trait] / life->of[*trait]);
        put_end(out);
    }
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        if (!life->origin[trait])
            continue;
        double values[LIFE_DRAWS];
        for (size_t draw = 0; draw < LIFE_DRAWS; draw++)
            values[draw] = draws[draw].of[trait];
        const bool is_drawn =
            isnan(profile->estimates[trait].low) && !statistics_constant(values, LIFE_DRAWS);
        put_estimate(job_writer(job, &estimates_schema), (FitName){life->group, life->origin[trait]},
                     trait_words[trait].key,
                     is_drawn ? estimate_from_draws(life->of[trait], values, LIFE_DRAWS)
                              : profile->estimates[trait]);
    }
    for (size_t age = 1; age <= life->mature_ages; age++) {
        Writer *const ages = job_writer(job, &maturity_schema);
        put_text(ages, life->group);
        put_count(ages, age);
        put_number(ages, life->mature[age - 1]);
        put_end(ages);
    }
}

static void put_estimators(Job *job, const Life *life)
{
    Writer *const out = job_writer(job, &estimators_schema);
    double rates[ESTIMATOR_COUNT];
    for (Estimator estimator = 0; estimator < ESTIMATOR_COUNT; estimator++) {
        rates[estimator] = natural_mortality(life, estimator);
        if (isnan(rates[estimator]))
            continue;
        put_text(out, life->group);
        put_text(out, estimator_names[estimator]);
        put_number(out, rates[estimator]);
        put_end(out);
    }
    const Extent extent = statistics_extent(rates, ESTIMATOR_COUNT);
    if (extent.most > 2 * extent.least)
        job_note(
            job, NOTE_WARNING, "",
            "The estimators of natural mortality%s range from %s to %s a year, more than twofold. Fishing "
            "mortality, spawning potential and advice all depend on the choice.",
            for_group(job_arena(job), life->group), number_rounded(extent.least, 2).text,
            number_rounded(extent.most, 2).text);
}

static void put_by_size(Job *job, const Life *life)
{
    Writer *const out = job_writer(job, &by_size_schema);
    for (size_t step = 2; step < SIZE_STEPS && !isnan(life->of[TRAIT_LINF] + life->of[TRAIT_K]); step++) {
        const double length = number_tidy(life->of[TRAIT_LINF] * (double)step / SIZE_STEPS);
        put_text(out, life->group);
        put_number(out, length);
        put_number(out, life_age(life, length));
        put_number(out, gislason_mortality(life, length));
        put_number(out, lorenzen_mortality(life_weight(life, length)));
        put_end(out);
    }
}

/* Beside named species, the plain section is a stock only if it gives more than their common temperature. */
static bool has_plain_stock(Job *job, const Names *labels)
{
    for (const Key *key = section.keys; key->name; key++)
        if (job_setting(job, section.name, key->name)->given && !text_equal(key->name, "temperature"))
            return true;
    return !labels->count;
}

static bool run(Job *job)
{
    Names groups = job_labels(job, section.name);
    if (has_plain_stock(job, &groups))
        names_add(&groups, GROUP_ALL);
    for (size_t i = 0; i < groups.count; i++) {
        LifeProfile profile;
        if (!profile_gather(job, groups.items[i], &profile))
            return false;
        put_traits(job, &profile);
        put_estimators(job, &profile.life);
        put_by_size(job, &profile.life);
    }
    return true;
}

const Stage life_history_stage = {
    .name = "life_history",
    .summary = "Gather the parameters that later stages use, and estimate natural mortality.",
    .needs = WORDS("[life_history]|fish|elefan"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS(SOURCE_TABLES),
    .writes =
        SCHEMAS(&estimates_schema, &estimators_schema, &by_size_schema, &maturity_schema, &life_draws_schema),
    .run = run,
    .watches =
        WATCHES({"life_history/estimates.csv", CHANGE_ESTIMATE, WORDS("group", "parameter"), "estimate"}),
    .view = &life_history_view,
};
