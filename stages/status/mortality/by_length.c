#include "stages/status/mortality/by_length.h"

#include "stages/common/fish.h"
#include "stages/common/frequencies.h"
#include "stages/status/mortality/rates.h"

#include <math.h>

enum {
    FEW_FISH = 100
};

static const char *const subjects[LENGTH_METHODS] = {"The length catch curve", "The Jones-van Zalinge line",
                                                     "The mean length", "The Powell-Wetherall line"};

static LengthCounts counts_of(const Frequencies *set, size_t sample)
{
    return (LengthCounts){set->classes, set->lengths, set->samples[sample].counts, set->width};
}

static LengthSpan span_of(Job *job, const LengthCounts *catch, const Life *life)
{
    const Setting *const range = job_setting(job, "mortality", "lengths");
    return range->given ? length_span_between(catch, range->numbers[0], range->numbers[1])
                        : length_span_choose(job_arena(job), catch, life);
}

static void put_method(Job *job, const char *group, LengthMethod method, const LengthCounts *catch,
                       LengthSpan span, const LengthFit *fit)
{
    const Life life = life_of(job, group);
    const FitName name = {group, length_method_names[method]};
    const char *const subject =
        text_format(job_arena(job), "%s of %s", subjects[method], fish_words(job_arena(job), group));
    if (fit->failure) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "%s gives no mortality, because %s. `lengths` in [mortality] sets the range in cm.", subject,
                 fit->failure);
        return;
    }
    Writer *const out = job_writer(job, &mortality_estimates_schema);
    put_estimate(out, name, "first_length", estimate_point(catch->lengths[span.first]));
    if (method != LENGTH_MEAN)
        put_estimate(out, name, "last_length", estimate_point(catch->lengths[span.end - 1]));
    if (isnan(fit->z.value))
        return;
    const LifeDraws draws = life_draws(job, &life);
    double *const by_draw = NEW(job_arena(job), double, draws.count);
    Arena scratch = {0};
    for (size_t i = 0; i < draws.count; i++)
        by_draw[i] = length_fit(&scratch, method, catch, span, &draws.items[i]).z.value;
    arena_free(&scratch);
    rates_put(job, name, subject, fit->z, by_draw);
    if (method == LENGTH_CATCH_CURVE)
        by_length_put_draws(job, group, fit->z.value, by_draw, draws.count);
}

static void put_extras(Job *job, const char *group, const LengthResults *results)
{
    static const char *const names[CAPTURE_POINTS] = {"sl25", "sl50", "sl75", "sl95"};
    Writer *const out = job_writer(job, &mortality_estimates_schema);
    put_estimate(out, (FitName){group, length_method_names[LENGTH_EXCESS]}, "linf", results->linf);
    put_estimate(out, (FitName){group, length_method_names[LENGTH_EXCESS]}, "z_over_k", results->z_over_k);
    for (size_t i = 0; i < CAPTURE_POINTS; i++)
        put_estimate(out, (FitName){group, length_method_names[LENGTH_CATCH_CURVE]}, names[i],
                     results->captured[i]);
    if (results->ogive.failure && !results->fits[LENGTH_CATCH_CURVE].failure)
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "The chance of capture of %s is not estimated, because %s. Z does not depend on it.",
                 fish_words(job_arena(job), group), results->ogive.failure);
}

static void note_doubts(Job *job, const char *group, const LengthCounts *catch, LengthSpan span,
                        const Life *life)
{
    const char *const who = fish_words(job_arena(job), group);
    double used = 0, beyond = 0, fractions = 0;
    for (size_t i = span.first; i < catch->classes; i++) {
        used += catch->counts[i];
        beyond += catch->lengths[i] > life->of[TRAIT_LINF] ? catch->counts[i] : 0;
        fractions += fabs(remainder(catch->counts[i], 1));
    }
    if (fractions > 1e-6)
        job_note(
            job, NOTE_WARNING, "",
            "The numbers at length of %s have fractions, as rates and raised catches do. The "
            "intervals take them for fish that were measured, and only the catch curve's is free of that.",
            who);
    else if (used > 0 && used < FEW_FISH)
        job_note(job, NOTE_WARNING, "", "Mortality by length of %s rests on only %.0f fish.", who, used);
    if (beyond > 0.05 * used)
        job_note(job, NOTE_WARNING, "",
                 "Of %s from the start of the range, %.0f%% are longer than L\u221e. The growth curve "
                 "does not fit them, and Z by length is too low.",
                 who, 100 * beyond / used);
}

static void assess_years(Job *job, const char *group, LengthSpan pooled, const Life *life)
{
    const Frequencies set = frequencies_of(job, group, BY_YEAR);
    Writer *const out = job_writer(job, &mortality_yearly_schema);
    Names failed = {.arena = job_arena(job)};
    for (size_t i = 0; set.sample_count > 1 && i < set.sample_count; i++) {
        if (isnan(set.samples[i].year))
            continue;
        const LengthCounts catch = counts_of(&set, i);
        const LengthSpan own = span_of(job, &catch, life),
                         span = {pooled.first, own.end < pooled.end ? own.end : pooled.end};
        const Random random = RANDOM_STREAM(job_seed(job), "mortality", group, set.samples[i].name);
        const long year = (long)set.samples[i].year;
        Arena scratch = {0};
        const LengthResults results = length_results(&scratch, &catch, span, life, &random);
        for (LengthMethod method = 0; method < LENGTH_METHODS; method++)
            put_yearly(out, (FitName){group, length_method_names[method]}, year, "z", results.fits[method].z);
        put_yearly(out, (FitName){group, length_method_names[LENGTH_EXCESS]}, year, "linf", results.linf);
        put_yearly(out, (FitName){group, length_method_names[LENGTH_EXCESS]}, year, "z_over_k",
                   results.z_over_k);
        if (results.fits[LENGTH_CATCH_CURVE].failure && !isnan(life->of[TRAIT_LINF] + life->of[TRAIT_K]))
            names_add(&failed, text_format(job_arena(job), "%ld (%s)", year,
                                           results.fits[LENGTH_CATCH_CURVE].failure));
        arena_free(&scratch);
    }
    if (failed.count)
        job_note(job, NOTE_NOT_ASSESSED, "", "There is no length catch curve of %s for %s.",
                 fish_words(job_arena(job), group), text_join(job_arena(job), failed.items, failed.count, 3));
    if (set.sample_count > 1 && text_equal(group, GROUP_ALL))
        job_note(job, NOTE_INFO, "",
                 "Mortality by length pools the lengths of all years. yearly.csv has a Z for each year.");
}

static void assess(Job *job, const char *group)
{
    Arena *const arena = job_arena(job);
    const Frequencies set = frequencies_of(job, group, POOLED);
    if (!set.sample_count)
        return;
    const Life life = life_of(job, group);
    const char *const lack = life_lack(arena, &life, TRAITS(TRAIT_LINF, TRAIT_K));
    const LengthCounts catch = counts_of(&set, 0);
    const LengthSpan span = span_of(job, &catch, &life);
    const Random random = RANDOM_STREAM(job_seed(job), "mortality", group);
    const LengthResults results = length_results(arena, &catch, span, &life, &random);
    if (lack && text_equal(group, life.group))
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "Without growth, the lengths of %s give only L\u221e and Z/K. Z itself needs %s.",
                 fish_words(arena, group), lack);
    for (LengthMethod method = lack ? LENGTH_EXCESS : 0; method < LENGTH_METHODS; method++)
        put_method(job, group, method, &catch, span, &results.fits[method]);
    put_extras(job, group, &results);
    by_length_put_points(job, group, &catch, span, &results);
    note_doubts(job, group, &catch, span, &life);
    assess_years(job, group, span, &life);
}

void by_length_run(Job *job)
{
    const Names *const groups = frequencies_groups(job);
    bool shared = false;
    for (size_t i = 0; i < groups->count; i++) {
        assess(job, groups->items[i]);
        shared |= !text_equal(life_of(job, groups->items[i]).group, groups->items[i]);
        job_progress(job, groups->count);
    }
    if (shared)
        job_note(job, NOTE_ASSUMED, "",
                 "Lengths of groups without a [life_history] section of their own are turned into ages by "
                 "the stock's growth curve. Fish that grow less than that, as males often do, make Z look "
                 "higher.");
}
