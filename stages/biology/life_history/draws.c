/* The uncertainty of a life history, as draws. */
#include "stages/biology/life_history/profile.h"

#include "pipeline/numerics/random.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

typedef enum Shock {
    SHOCK_LINF,
    SHOCK_K,
    SHOCK_MATURITY,
    SHOCK_M,
    SHOCK_COUNT
} Shock;

/* Evenly spaced normal quantiles in random order: so few draws would else miss or crowd the tails. */
static const double *shocks(Job *job, const LifeProfile *profile, const char *key, const char *purpose)
{
    const double error = job_number(job, profile->section, key);
    Random random = RANDOM_STREAM(job_seed(job), "life_history", profile->life.group, purpose);
    double *const factors = NEW(job_arena(job), double, LIFE_DRAWS);
    for (size_t i = 0; i < LIFE_DRAWS; i++) {
        const size_t place = random_below(&random, i + 1);
        factors[i] = factors[place];
        factors[place] = exp(error * gsl_cdf_ugaussian_Pinv(((double)i + 0.5) / LIFE_DRAWS));
    }
    return factors;
}

static Life draw_one(const LifeProfile *profile, const double *const *factors, size_t draw)
{
    const double *const centre = profile->life.of;
    Life life = profile->life;
    /* Growth curves of one stock trade K against linf, along a nearly constant K linf^2. */
    const double longer = factors[SHOCK_LINF][draw];
    life.of[TRAIT_LINF] *= longer;
    life.of[TRAIT_K] *= factors[SHOCK_K][draw] / (longer * longer);
    life.of[TRAIT_L50] *= factors[SHOCK_MATURITY][draw];
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        if (profile->draws[trait])
            life.of[trait] = profile->draws[trait][draw];
    if (!profile->draws[TRAIT_L95] || !(life.of[TRAIT_L95] > life.of[TRAIT_L50]))
        life.of[TRAIT_L95] = centre[TRAIT_L95] * life.of[TRAIT_L50] / centre[TRAIT_L50];
    life.of[TRAIT_WINF] *= pow(isnan(centre[TRAIT_LINF]) ? longer : life.of[TRAIT_LINF] / centre[TRAIT_LINF],
                               centre[TRAIT_WEIGHT_B]);
    if (profile->estimator != ESTIMATOR_COUNT)
        life.of[TRAIT_M] = natural_mortality(&life, profile->estimator);
    life.of[TRAIT_M] *= factors[SHOCK_M][draw];
    return life;
}

const Life *profile_draw(Job *job, const LifeProfile *profile)
{
    const double *const factors[SHOCK_COUNT] = {
        [SHOCK_LINF] = shocks(job, profile, "growth_error", "linf"),
        [SHOCK_K] = shocks(job, profile, "growth_error", "k"),
        [SHOCK_MATURITY] = shocks(job, profile, "maturity_error", "maturity"),
        [SHOCK_M] = shocks(job, profile, "m_error", "m"),
    };
    Life *const draws = NEW(job_arena(job), Life, LIFE_DRAWS);
    for (size_t draw = 0; draw < LIFE_DRAWS; draw++)
        draws[draw] = draw_one(profile, factors, draw);
    return draws;
}
