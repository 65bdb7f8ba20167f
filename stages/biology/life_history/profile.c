#include "stages/biology/life_history/profile.h"

#include "pipeline/base/number.h"
#include "stages/biology/life_history/sources.h"

#include <math.h>

static void take_given(Job *job, LifeProfile *profile)
{
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        const Setting *setting = job_setting(job, profile->section, trait_words[trait].key);
        /* Species share their water, and nothing else. */
        if (trait == TRAIT_TEMPERATURE && !setting->given)
            setting = job_setting(job, "life_history", trait_words[trait].key);
        if (setting->given && setting->numbers)
            profile_offer(profile, trait, estimate_point(setting->numbers[0]), ORIGIN_GIVEN);
    }
    const Setting *const by_age = job_setting(job, profile->section, "maturity_at_age");
    profile->life.mature = by_age->numbers;
    profile->life.mature_ages = by_age->count;
}

static void assume(Job *job, LifeProfile *profile, Trait trait, double value, const char *note)
{
    if (note && isnan(profile->life.of[trait]))
        job_note(job, NOTE_ASSUMED, "", "%s%s%s",
                 text_equal(profile->life.group, GROUP_ALL) ? "" : profile->life.group,
                 text_equal(profile->life.group, GROUP_ALL) ? "" : ": ", note);
    profile_offer(profile, trait, estimate_point(value), ORIGIN_DEFAULT);
}

static void fill_gaps(Job *job, LifeProfile *profile)
{
    const double *const of = profile->life.of;
    if (!isnan(of[TRAIT_K]))
        assume(job, profile, TRAIT_T0, 0,
               "t0 is not known and is taken as 0, so ages from lengths are relative.");
    if (!isnan(of[TRAIT_L50]))
        assume(job, profile, TRAIT_L95, 1.1 * of[TRAIT_L50],
               "l95 is not known and is taken as 10% above l50.");
    if (!isnan(of[TRAIT_K]) || !isnan(of[TRAIT_LINF])) {
        assume(job, profile, TRAIT_WEIGHT_B, 3,
               "weight_b is not known, so weight is taken to go with the cube of length.");
        assume(job, profile, TRAIT_CV_LINF, 0.1, NULL);
        assume(job, profile, TRAIT_STEEPNESS, 1, NULL);
    }
    const double power = pow(of[TRAIT_LINF], of[TRAIT_WEIGHT_B]);
    profile_offer(profile, TRAIT_WINF, estimate_point(of[TRAIT_WEIGHT_A] * power), ORIGIN_DERIVED);
    profile_offer(profile, TRAIT_WEIGHT_A, estimate_point(of[TRAIT_WINF] / power), ORIGIN_DERIVED);
}

static void predict_mortality(Job *job, LifeProfile *profile)
{
    const Setting *const setting = job_setting(job, profile->section, "m");
    profile->estimator = setting->word ? (Estimator)setting->choice : ESTIMATOR_COUNT;
    if (profile->estimator == ESTIMATOR_COUNT)
        return;
    profile_offer(profile, TRAIT_M, estimate_point(natural_mortality(&profile->life, profile->estimator)),
                  setting->word);
    const char *const lack = life_lack(job_arena(job), &profile->life, estimator_needs(profile->estimator));
    if (isnan(profile->life.of[TRAIT_M]))
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "Natural mortality by %s needs %s. Or give m itself, or another estimator.", setting->word,
                 lack ? lack : "traits that give a positive rate");
}

/* Two values of the study that contradict each other are an error; with an estimate among them, a warning. */
static bool check_order(Job *job, const LifeProfile *profile, Trait smaller, Trait larger)
{
    const Life *const life = &profile->life;
    if (!(life->of[smaller] >= life->of[larger]))
        return true;
    const char *const words = text_format(
        job_arena(job), "[%s] %s is %s and %s is %s, but %s must be the smaller. Check both, in cm.",
        profile->section, trait_words[smaller].key, number_rounded(life->of[smaller], 4).text,
        trait_words[larger].key, number_rounded(life->of[larger], 4).text, trait_words[smaller].key);
    if (text_equal(life->origin[smaller], ORIGIN_GIVEN) && text_equal(life->origin[larger], ORIGIN_GIVEN))
        return FAIL_AT(job_error(job), job_setting(job, profile->section, trait_words[smaller].key)->origin,
                       0, "%s", words);
    job_note(job, NOTE_WARNING, "", "%s", words);
    return true;
}

bool profile_gather(Job *job, const char *group, LifeProfile *profile)
{
    *profile = (LifeProfile){.life = life_unknown(group), .section = job_section(job, "life_history", group)};
    take_given(job, profile);
    if (!sources_take(job, profile))
        return false;
    fill_gaps(job, profile);
    predict_mortality(job, profile);
    return check_order(job, profile, TRAIT_L50, TRAIT_L95) &&
           check_order(job, profile, TRAIT_L50, TRAIT_LINF);
}
