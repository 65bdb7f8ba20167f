#include "tests/measure/simulators/fleet_trips.h"

#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    YEAR,
    MONTH,
    GROUND,
    BOAT,
    TERMS
};

static double chance_at(RateModel model, double effect)
{
    return model == MODEL_DELTA_LOGNORMAL || model == MODEL_DELTA_GAMMA ? 1 / (1 + exp(-0.3 - 1.2 * effect))
                                                                        : 1;
}

static double draw_catch(RateModel model, double effect, double effort, Random *random)
{
    const gsl_rng generator = random_for_gsl(random);
    const double mean = effort * exp(effect);
    if (random_uniform(random) >= chance_at(model, effect))
        return 0;
    if (model == MODEL_NEGATIVE_BINOMIAL)
        return gsl_ran_poisson(&generator, gsl_ran_gamma(&generator, 1.5, mean / 1.5));
    if (model == MODEL_GAMMA || model == MODEL_DELTA_GAMMA)
        return gsl_ran_gamma(&generator, 2, mean / 2);
    return mean * exp(0.7 * random_normal(random));
}

/* Among the `window` share of the levels that is in use when `time` has gone from 0 to 1. */
static uint32_t draw_level(size_t levels, double window, double time, Random *random)
{
    return (uint32_t)((double)levels * ((1 - window) * time + window * random_uniform(random)));
}

static double *draw_effects(Arena *arena, size_t levels, double rise, double sd, Random *random)
{
    double *const effects = NEW(arena, double, levels);
    for (size_t i = 0; i < levels; i++)
        effects[i] = rise * (((double)i + 0.5) / (double)levels - 0.5) + sd * random_normal(random);
    return effects;
}

SimulatedTrips fleet_simulate(Arena *arena, const FleetPlan *plan, Random *random)
{
    const size_t n = plan->trips;
    const double *const stock = draw_effects(arena, plan->years, -0.8, 0.15, random),
                        *const seasons = draw_effects(arena, 12, 0.6, 0.1, random),
                        *const grounds = draw_effects(arena, plan->grounds, 0.5, 0.2, random),
                        *const skills = draw_effects(arena, plan->boats, 0.8, 0.3, random);
    uint32_t *levels[TERMS];
    for (size_t t = 0; t < TERMS; t++)
        levels[t] = NEW(arena, uint32_t, n);
    double *const catch = NEW(arena, double, n), *const effort = NEW(arena, double, n),
                  *const truth = NEW(arena, double, plan->years);
    size_t boats = plan->boats;
    for (size_t i = 0; i < n; i++) {
        levels[YEAR][i] = (uint32_t)(i * plan->years / n);
        const double time = (double)levels[YEAR][i] / (double)(plan->years - 1);
        const bool stray = random_uniform(random) < plan->strays;
        levels[MONTH][i] = draw_level(12, 0.75, time, random);
        levels[GROUND][i] = draw_level(plan->grounds, 0.6, time, random);
        levels[BOAT][i] = stray ? (uint32_t)boats++ : draw_level(plan->boats, 0.4, time, random);
        const double own = seasons[levels[MONTH][i]] + grounds[levels[GROUND][i]] +
                           (stray ? 0.4 * random_normal(random) : skills[levels[BOAT][i]]);
        effort[i] = 1 + (double)random_below(random, 8);
        catch[i] = draw_catch(plan->model, own + stock[levels[YEAR][i]], effort[i], random);
        for (size_t year = 0; year < plan->years; year++)
            truth[year] += exp(own + stock[year]) * chance_at(plan->model, own + stock[year]);
    }
    const double mean = statistics_mean(truth, plan->years);
    for (size_t year = 0; year < plan->years; year++)
        truth[year] /= mean;
    Term *const terms = NEW(arena, Term, TERMS);
    terms[YEAR] = (Term){"year", plan->years, levels[YEAR]};
    terms[MONTH] = (Term){"month", 12, levels[MONTH]};
    terms[GROUND] = (Term){"ground", plan->grounds, levels[GROUND]};
    terms[BOAT] = (Term){"boat", boats, levels[BOAT]};
    return (SimulatedTrips){{design_make(n, terms, TERMS), catch, effort}, truth};
}

void fleet_write(Text *text, const Catches *catches)
{
    const Term *const terms = catches->design.terms;
    text_add(text, "date,ground,boat,hours,catch\n");
    for (size_t i = 0; i < catches->design.rows; i++)
        text_add_format(text, "%u-%02u-%02zu,G%u,B%u,%.0f,%.5g\n", 2001 + terms[YEAR].level[i],
                        1 + terms[MONTH].level[i], 1 + i % 28, terms[GROUND].level[i], terms[BOAT].level[i],
                        catches->effort[i], catches->catch[i]);
}
