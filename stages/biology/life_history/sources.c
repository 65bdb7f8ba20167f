#include "stages/biology/life_history/sources.h"

#include "pipeline/base/number.h"
#include "stages/biology/resamples.h"
#include "stages/common/fish.h"

#include <math.h>

enum {
    MOST_TAKEN = 3,
    FEWEST_DRAWS = 50
};

typedef struct Taken {
    Trait trait;
    const char *parameter; /* NULL past the last */
} Taken;

typedef struct Source {
    const char *stage, *method;
    const char *draws; /* a table with group, method, parameter and value; or NULL */
    Taken taken[MOST_TAKEN];
    bool last_resort; /* the other sources of a wider group come before it */
} Source;

#define CURVE                                                                                                \
    {                                                                                                        \
        {TRAIT_LINF, "linf"}, {TRAIT_K, "k"},                                                                \
        {                                                                                                    \
            TRAIT_T0, "t0"                                                                                   \
        }                                                                                                    \
    }

void profile_offer(LifeProfile *profile, Trait trait, Estimate estimate, const char *origin)
{
    if (!isnan(profile->life.of[trait]) || !isfinite(estimate.value))
        return;
    profile->life.of[trait] = estimate.value;
    profile->life.origin[trait] = origin;
    profile->estimates[trait] = estimate;
}

/* In order of preference. The traits of one row come from one fit: the first for its first trait that the
 * data determine. A new row's tables go into SOURCE_TABLES. */
static const Source sources[] = {
    {"growth", "hierarchical", "growth/draws.csv", CURVE},
    {"growth", "bayes", "growth/draws.csv", CURVE},
    {"growth", "bootstrap", "growth/resamples.csv", CURVE},
    {"growth", "least_squares", "growth/resamples.csv", CURVE},
    {"elefan", "search", "elefan/resamples.csv", {{TRAIT_LINF, "linf"}, {TRAIT_K, "k"}}, true},
    {"weight", "log_linear", NULL, {{TRAIT_WEIGHT_A, "a"}, {TRAIT_WEIGHT_B, "b"}}},
    {"weight", "fecundity", NULL, {{TRAIT_FECUNDITY_EXPONENT, "exponent"}}},
    {"maturity", "logistic", "maturity/resamples.csv", {{TRAIT_L50, "l50"}, {TRAIT_L95, "l95"}}},
};

static const Table *estimates_of(Job *job, const Source *source)
{
    return job_table(job, text_format(job_arena(job), "%s/estimates.csv", source->stage));
}

static bool has_group(Job *job, const char *group)
{
    bool found = table_rows(table_where(job_table(job, "fish/summary.csv"), "group", group));
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        found |= table_rows(table_where(estimates_of(job, &sources[i]), "group", group)) > 0;
    return found;
}

static const double *draws_of(Job *job, const Source *source, FitName fit, const char *parameter)
{
    const Table *const rows =
        source->draws ? estimate_rows(job_table(job, source->draws), fit, parameter) : NULL;
    if (!rows || table_rows(rows) < FEWEST_DRAWS)
        return NULL;
    double *const draws = NEW(job_arena(job), double, LIFE_DRAWS);
    for (size_t i = 0; i < LIFE_DRAWS; i++)
        draws[i] = table_number(rows, i * table_rows(rows) / LIFE_DRAWS, "value");
    return draws;
}

static void take(Job *job, LifeProfile *profile, const Source *source, FitName fit)
{
    const Table *const estimates = estimates_of(job, source);
    const char *const origin =
        text_format(job_arena(job), "%s: %s, %s", source->stage, fit.method, fit.group);
    const Taken *given = NULL, *taken = NULL;
    for (const Taken *each = source->taken; each < source->taken + MOST_TAKEN && each->parameter; each++) {
        const Estimate estimate = estimate_find(estimates, fit, each->parameter);
        const double known = profile->life.of[each->trait];
        if (known < estimate.low || known > estimate.high)
            given = each;
        if (!isnan(known) || isnan(estimate.value))
            continue;
        taken = taken ? taken : each;
        profile_offer(profile, each->trait, estimate, origin);
        profile->draws[each->trait] = draws_of(job, source, fit, each->parameter);
    }
    if (given && taken)
        job_note(job, NOTE_WARNING, "",
                 "[%s] gives %s as %s, outside the estimate of %s, while %s comes from that same fit. They "
                 "may not belong "
                 "together: give both, or neither.",
                 profile->section, trait_words[given->trait].key,
                 number_rounded(profile->life.of[given->trait], 4).text,
                 estimate_words(job_arena(job), estimate_find(estimates, fit, given->parameter), 3),
                 trait_words[taken->trait].key);
}

static bool is_wanted(const LifeProfile *profile, const Source *source)
{
    return isnan(profile->life.of[source->taken[0].trait]) ||
           (source->taken[1].parameter && isnan(profile->life.of[source->taken[1].trait]));
}

/* `settled` marks the first traits whose fit has been chosen. Returns the fits that were too weak. */
static Names take_group(Job *job, LifeProfile *profile, const char *group, bool is_last, bool *settled)
{
    Names refused = {.arena = job_arena(job)};
    const char *doubted[TRAIT_COUNT] = {0};
    for (const Source *source = sources; source < sources + COUNT_OF(sources); source++) {
        const Table *const estimates = estimates_of(job, source);
        const FitName fit = {group, source->method};
        const Trait first = source->taken[0].trait;
        if (settled[first] || (source->last_resort && !is_last) ||
            isnan(estimate_find(estimates, fit, source->taken[0].parameter).value))
            continue;
        if (estimate_find(estimates, fit, PARAMETER_DETERMINED).value == 0) {
            doubted[first] = is_wanted(profile, source) ? trait_words[first].key : NULL;
            continue;
        }
        if (estimate_find(estimates, fit, PARAMETER_TOO_SURE).value == 1) {
            if (is_wanted(profile, source))
                job_note(job, NOTE_WARNING, "",
                         "The fit of %s by %s is not passed on to later stages, since its intervals are too "
                         "narrow. The notes of %s give the cure.",
                         fish_words(job_arena(job), group), source->method, source->stage);
            continue;
        }
        take(job, profile, source, fit);
        settled[first] = true;
    }
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        if (doubted[trait] && !settled[trait])
            names_add(&refused, doubted[trait]);
    const Table *const ages =
        table_where(table_where(job_table(job, "fish/summary.csv"), "group", group), "variable", "age");
    if (table_rows(ages) && table_number(ages, 0, "max") > 0)
        profile_offer(profile, TRAIT_MAX_AGE, estimate_point(table_number(ages, 0, "max")),
                      text_format(job_arena(job), "fish: oldest, %s", group));
    return refused;
}

/* The first is preferred; the second, if there is one, holds the same fish and more. */
static Names groups_for(Job *job, const LifeProfile *profile)
{
    const Setting *const chosen = job_setting(job, profile->section, "group");
    const char *const own = profile->life.group;
    const char *const females =
        text_equal(own, GROUP_ALL) ? FEMALES : text_format(job_arena(job), FEMALES " %s", own);
    Names groups = {.arena = job_arena(job)};
    if (!chosen->given && has_group(job, females))
        names_add(&groups, females);
    names_add(&groups, chosen->given ? chosen->text : own);
    return groups;
}

bool sources_take(Job *job, LifeProfile *profile)
{
    const Setting *const chosen = job_setting(job, profile->section, "group");
    if (chosen->given && !has_group(job, chosen->text))
        return FAIL_AT(
            job_error(job), chosen->origin, 0,
            "[%s] group: no fish belong to \"%s\". Name all, or a group of fish/summary.csv such as F or M.",
            profile->section, chosen->text);
    Arena *const arena = job_arena(job);
    const Names groups = groups_for(job, profile);
    bool settled[TRAIT_COUNT] = {0};
    for (size_t i = 0; i < groups.count; i++) {
        const Names refused = take_group(job, profile, groups.items[i], i + 1 == groups.count, settled);
        if (refused.count)
            job_note(job, NOTE_WARNING, "",
                     "The data on %s leave %s too open, so that fit is not passed on to later stages. "
                     "Published values can be "
                     "given under [%s].",
                     fish_words(arena, groups.items[i]),
                     text_join(arena, refused.items, refused.count, refused.count), profile->section);
    }
    for (Trait trait = 0; groups.count > 1 && trait < TRAIT_COUNT; trait++)
        if (settled[trait] && trait != TRAIT_FECUNDITY_EXPONENT && profile->life.origin[trait] &&
            text_ends_with(profile->life.origin[trait], text_format(arena, ", %s", groups.items[1])))
            job_note(job, NOTE_ASSUMED, "",
                     "The females alone give no %s, so it comes from both sexes together.",
                     trait_words[trait].key);
    return true;
}
