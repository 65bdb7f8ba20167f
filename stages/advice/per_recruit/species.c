#include "stages/advice/per_recruit/species.h"

#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/fish.h"

#include <math.h>

#define OLDEST 500

const Section per_recruit_section = {
    "per_recruit",
    "How a stock is fished, for its yield and spawners per recruit. A label names the species, as in "
    "[life_history].",
    (const Key[]){
        {"recruit_age", KEY_NUMBER, NULL,
         "The age at which recruits are counted. By default the age at capture.", .most = OLDEST},
        {"capture_age", KEY_NUMBER, NULL,
         "The age from which fish are caught. By default from capture_length, else from the length at which "
         "the catch curve "
         "finds half caught, else the first age of the age catch curve.",
         .most = OLDEST},
        {"capture_length", KEY_NUMBER, NULL, "The length in cm from which fish are caught.", .least = 0.01,
         .most = 3000},
        {"f", KEY_NUMBER, NULL,
         "Today's fishing mortality per year. By default from the ages, else from the length catch curve.",
         .most = 50},
        {"f_error", KEY_NUMBER, "0.2", "The relative error assumed for a given f.", .most = 1},
        {"catch_rate", KEY_NUMBER, NULL,
         "The species' catch per unit of effort, or its share. Species that have one form the mixed fishery.",
         .least = 1e-9, .most = 1e12},
        {"spr", KEY_INTEGERS, "40",
         "The percentages of unfished spawners whose F is wanted; F40 is always given.", .least = 1,
         .most = 99},
        {"minimum", KEY_NUMBERS, NULL,
         "Minimum sizes in cm to try in Thompson-Bell, besides today's fishing.", .least = 0.01,
         .most = 3000},
        {"m_by_size", KEY_CHOICE, .words = WORDS("gislason", "lorenzen", "none"),
         .help = "The natural mortality by size with which Thompson-Bell is run as well."},
        {"step", KEY_NUMBER, NULL,
         "Thompson-Bell's step in years. By default 1, or a month where max_age is below 2 or M above 1.5.",
         .least = 0.01, .most = 1},
        {0},
    },
    .labelled = true,
};

static double given(const Job *job, const Species *species, const char *key)
{
    return job_number_or(job, species->section, key, NAN);
}

static Estimate estimated(const Job *job, const Species *species, const char *method, const char *parameter)
{
    return estimate_find(job_table(job, "mortality/estimates.csv"), (FitName){species->group, method},
                         parameter);
}

static void gather_capture(Job *job, Species *species)
{
    double age = given(job, species, "capture_age"), length = given(job, species, "capture_length");
    if (!isnan(age + length))
        job_note(job, NOTE_WARNING, "", "[%s] has both capture_age and capture_length. The age is used.",
                 species->section);
    if (isnan(age) && isnan(length)) {
        length = estimated(job, species, "length_catch_curve", "sl50").value;
        age = length > 0 ? NAN : estimated(job, species, "age_catch_curve", "first_age").value;
        if (length > 0 || !isnan(age))
            job_note(job, NOTE_ASSUMED, "", "Fishing of %s is taken to begin at %s%s%s.", species->subject,
                     isnan(age) ? "" : "age ",
                     isnan(age) ? number_rounded(length, 3).text : number_exact(age).text,
                     isnan(age) ? " cm, where the length catch curve finds half caught"
                                : ", the first of the age catch curve");
    }
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        const double own = isnan(age) ? life_age(&species->lives[i], length) : age;
        species->capture_age.of[i] = own < OLDEST ? fmax(own, 0) : NAN;
    }
}

/* F is Z less M, so a draw with a high M has both a low F and high reference points. A Z from lengths also
 * moves with the draw's growth. */
static void gather_fishing(Job *job, Species *species)
{
    static const char *const sources[][2] = {{"chapman_robson", "the ages (Chapman-Robson)"},
                                             {"age_catch_curve", "the age catch curve"},
                                             {"length_catch_curve", "the length catch curve"}};
    const Random random = RANDOM_STREAM(job_seed(job), "per_recruit", species->group);
    species->f = drawn_around(given(job, species, "f"), job_number(job, species->section, "f_error"), random);
    for (size_t source = 0; source < COUNT_OF(sources) && isnan(species->f.of[0]); source++) {
        const Estimate z = estimated(job, species, sources[source][0], "z");
        if (!(z.value > species->lives->of[TRAIT_M]))
            continue;
        const Drawn normal = drawn_normal(random);
        const double sd = isnan(z.high - z.low) ? 0 : (z.high - z.low) / 3.92;
        const Table *const factors =
            table_where(job_table(job, "mortality/draws.csv"), "group", species->group);
        const size_t count = text_equal(sources[source][0], "length_catch_curve") ? table_rows(factors) : 0;
        for (size_t i = 0; i < DRAWN_SIZE; i++) {
            const double total = (z.value + sd * normal.of[i]) *
                                 (i && count ? table_number(factors, (i - 1) % count, "z") : 1);
            species->f.of[i] = isnan(total) ? NAN : fmax(0, total - species->lives[i].of[TRAIT_M]);
        }
        job_note(job, NOTE_ASSUMED, "",
                 "Today's F of %s is taken from %s: an average over the lives of the fish sampled, "
                 "which lags behind any change in fishing.",
                 species->subject, sources[source][1]);
    }
    if (isnan(species->f.of[0]))
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "Today's F of %s is not known, so it is not set against the reference points. It "
                 "needs f under [%s], or a Z above M from the mortality stage.",
                 species->subject, species->section);
}

static void gather_lengths(Job *job, Species *species)
{
    /* The curve may be that of one sex, but the catch is of both. */
    const FishSet fish = fish_caught(job, species->group, MEASURES(FISH_AGE, FISH_LENGTH));
    for (size_t i = 0; i < fish.rows; i++)
        species->observed_ages =
            (size_t)fmax((double)species->observed_ages, floor(fish.of[FISH_AGE][i]) + 1);
    double *const means = NEW(job_arena(job), double, species->observed_ages);
    double *const counts = NEW(job_arena(job), double, species->observed_ages);
    for (size_t i = 0; i < fish.rows; i++) {
        means[(size_t)fish.of[FISH_AGE][i]] += fish.counts[i] * fish.of[FISH_LENGTH][i];
        counts[(size_t)fish.of[FISH_AGE][i]] += fish.counts[i];
    }
    for (size_t age = 0; age < species->observed_ages; age++)
        means[age] = counts[age] > 0 ? means[age] / counts[age] : NAN;
    species->observed = means;
}

static void note_limits(Job *job, const Species *species)
{
    const Life *const life = species->lives;
    const double left = exp(-life->of[TRAIT_M] * (life->of[TRAIT_MAX_AGE] - species->capture_age.of[0]));
    if (left > 0.1 && !text_equal(life->origin[TRAIT_MAX_AGE], ORIGIN_GIVEN))
        job_note(job, NOTE_WARNING, "",
                 "Lives of %s end at %s years, the oldest fish seen, though without fishing %.0f%% would "
                 "live longer. That makes the reference points too generous. max_age under [life_history] "
                 "sets another end.",
                 species->subject, number_rounded(life->of[TRAIT_MAX_AGE], 2).text, 100 * left);
    if (species->recruit_age > species->capture_age.of[0])
        job_note(job, NOTE_WARNING, "",
                 "[%s] recruit_age is above the age at capture, which is used in its place.",
                 species->section);
    if (isnan(life->of[TRAIT_WINF]))
        job_note(job, NOTE_ASSUMED, "",
                 "Without weights, the yield of %s is in shares of the weight at L\u221e, not in g. The "
                 "reference points do not depend on that.",
                 species->subject);
    if (isnan(life_mature_at_age(life, 1)))
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "Spawners per recruit and F40 of %s need maturity_at_age or l50 under [life_history], "
                 "or [fish] with their maturity.",
                 species->subject);
}

const Species *species_gather(Job *job, const char *group)
{
    Species *const species = NEW(job_arena(job), Species, 1);
    species->group = group;
    species->section = job_section(job, per_recruit_section.name, group);
    species->subject = text_equal(group, GROUP_ALL) ? "the stock" : group;
    const Life life = life_of(job, group);
    const bool by_length =
        isnan(given(job, species, "capture_age")) && !isnan(given(job, species, "capture_length"));
    const char *const lack =
        life_lack(job_arena(job), &life, TRAITS(TRAIT_K, TRAIT_M, by_length ? TRAIT_LINF : TRAIT_K));
    if (lack) {
        job_note(job, NOTE_NOT_ASSESSED, "", "Yield per recruit of %s needs %s.", species->subject, lack);
        return NULL;
    }
    const LifeDraws draws = life_draws(job, &life);
    for (size_t i = 0; i < DRAWN_SIZE; i++)
        species->lives[i] = i && draws.count ? draws.items[(i - 1) % draws.count] : life;
    gather_capture(job, species);
    if (isnan(species->capture_age.of[0]) || species->capture_age.of[0] >= life.of[TRAIT_MAX_AGE]) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "Yield per recruit of %s needs a capture_length below L\u221e or a capture_age below "
                 "max_age under [%s], or a catch curve from the mortality stage that supplies one.",
                 species->subject, species->section);
        return NULL;
    }
    species->recruit_age = given(job, species, "recruit_age");
    species->catch_rate = given(job, species, "catch_rate");
    gather_fishing(job, species);
    gather_lengths(job, species);
    note_limits(job, species);
    return species;
}

Recruit species_recruit(Arena *arena, const Species *species, const Scenario *scenario, size_t draw)
{
    const Life *const life = &species->lives[draw];
    const double today = fmin(species->capture_age.of[draw], OLDEST);
    const RecruitPlan plan = {
        fmin(species->recruit_age, today),
        scenario->minimum > 0 ? fmax(today, fmin(life_age(life, scenario->minimum), OLDEST)) : today,
        scenario->step,
        scenario->mortality,
        species->observed,
        species->observed_ages};
    return recruit_build(arena, &plan, life, species->lives);
}
