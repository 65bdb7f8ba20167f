#include "stages/status/mortality/by_age.h"

#include "stages/common/fish.h"
#include "stages/status/mortality/keyed_ages.h"
#include "stages/status/mortality/rates.h"

#include <math.h>

enum {
    FEW_FISH = 30
};

const Schema mortality_ages_schema = {
    "ages.csv",
    "The fish caught at each age, all years together; by the age-length key where one applies.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"age", COLUMN_INTEGER, "the age, without its fraction", "years"},
        {"count", COLUMN_NUMBER, "the fish"},
        {"fitted", COLUMN_NUMBER, "the count on the catch curve, at the ages that it uses"},
        {0},
    },
};

static void put_ages(Job *job, const char *group, const AgeCounts *catch, AgeSpan span, const AgeCurve *curve)
{
    Writer *const out = job_writer(job, &mortality_ages_schema);
    for (size_t age = 0; age < catch->ages; age++) {
        if (!(catch->counts[age] > 0))
            continue;
        put_text(out, group);
        put_count(out, age);
        put_number(out, catch->counts[age]);
        put_number(out, curve && age >= span.first && age <= span.last
                            ? exp(curve->intercept.value - curve->z.value * (double)age)
                            : NAN);
        put_end(out);
    }
}

static void put_method(Job *job, FitName fit, const char *title, Estimate z, AgeSpan span)
{
    Arena *const arena = job_arena(job);
    rates_put(job, fit, text_format(arena, "%s of %s", title, fish_words(arena, fit.group)), z, NULL);
    Writer *const out = job_writer(job, &mortality_estimates_schema);
    put_estimate(out, fit, "first_age", estimate_point((double)span.first));
    put_estimate(out, fit, "last_age", estimate_point((double)span.last));
}

static void assess(Job *job, const char *group)
{
    Arena *const arena = job_arena(job);
    const FishSet fish = fish_caught(job, group, MEASURES(FISH_AGE));
    if (!fish.rows)
        return;
    const AgeCounts read = age_counts(arena, fish.of[FISH_AGE], fish.counts, fish.rows);
    const KeyedAges keyed = keyed_ages(job, group);
    const bool by_key = keyed.catch.ages > 0;
    const AgeCounts catch = by_key ? keyed.catch : read;
    const Setting *const ages = job_setting(job, "mortality", "ages");
    const AgeSpan span = ages->given ? (AgeSpan){(size_t)ceil(ages->numbers[0]), (size_t)ages->numbers[1]}
                                     : age_span_choose(&catch);
    const char *const who = fish_words(arena, group);
    AgeCurve curve;
    const bool fitted = age_catch_curve(arena, &catch, span, &curve);
    put_ages(job, group, &catch, span, fitted ? &curve : NULL);
    if (!fitted) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "Mortality by age needs fish of three ages from %zu to %zu, which is more than there are "
                 "for %s. `ages` in [mortality] sets that range.",
                 span.first, span.last, who);
        return;
    }
    if (by_key) {
        job_note(job, NOTE_INFO, "",
                 "Mortality by age of %s uses the ages that the age-length key gives the measured fish.",
                 who);
        curve.z = keyed_widen(&keyed, curve.z, age_curve_slopes(arena, &catch, span));
    }
    const FitName line = {group, "age_catch_curve"};
    put_method(job, line, "The age catch curve", curve.z, span);
    put_estimate(job_writer(job, &mortality_estimates_schema), line, "intercept", curve.intercept);
    put_estimate(job_writer(job, &mortality_estimates_schema), line, "r2", estimate_point(curve.r2));
    if (!age_counts_whole(&read, span)) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "The Chapman-Robson estimate needs counts of fish, and the numbers for %s have fractions, "
                 "as catch rates do. "
                 "The catch curve does not need counts.",
                 who);
        return;
    }
    const Estimate z = chapman_robson(&catch, span);
    /* It reads any mean age as mortality, even that of numbers which rise. */
    if (curve.z.value > 0)
        put_method(job, (FitName){group, "chapman_robson"}, "The Chapman-Robson estimate",
                   by_key ? keyed_widen(&keyed, z, chapman_robson_slopes(arena, &catch, span)) : z, span);
    double used = 0, older = 0;
    for (size_t age = span.first; age < catch.ages; age++)
        *(age <= span.last ? &used : &older) += catch.counts[age];
    if (older > 0.02 * used && curve.z.value > 0)
        job_note(job, NOTE_WARNING, "",
                 "The Chapman-Robson estimate of %s is too high, since it takes the %.0f fish above age %zu "
                 "for dead. Let `ages` in [mortality] run to the oldest fish, or go by the catch curve.",
                 who, older, span.last);
    used = by_key ? fmin(used, keyed_aged(&keyed, span)) : used;
    if (used < FEW_FISH)
        job_note(job, NOTE_WARNING, "", "Mortality by age of %s rests on only %.0f fish.", who, used);
}

void by_age_run(Job *job)
{
    if (!job_has(job, "fish") || !fish_account(job, "Mortality by age", MEASURES(FISH_AGE)).rows)
        return;
    const Names groups = fish_groups(job);
    for (size_t i = 0; i < groups.count; i++)
        assess(job, groups.items[i]);
    const FishSet dated = fish_caught(job, GROUP_ALL, MEASURES(FISH_AGE, FISH_YEAR));
    for (size_t i = 1; i < dated.rows; i++)
        if (dated.of[FISH_YEAR][i] != dated.of[FISH_YEAR][0]) {
            job_note(job, NOTE_INFO, "",
                     "The aged fish of all years are pooled. With year among `groups` in [fish], each year "
                     "gets its own Z.");
            break;
        }
    const Life life = life_of(job, GROUP_ALL);
    const char *const lack = life_lack(job_arena(job), &life, TRAITS(TRAIT_M));
    if (lack)
        job_note(job, NOTE_NOT_ASSESSED, "", "Fishing mortality from the ages needs %s.", lack);
    else if (groups.count > 1)
        job_note(job, NOTE_ASSUMED, "",
                 "Groups of fish without a [life_history] section of their own share the stock's natural "
                 "mortality.");
}
