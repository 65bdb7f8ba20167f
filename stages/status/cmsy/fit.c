#include "stages/status/cmsy/fit.h"

#include "pipeline/numerics/statistics.h"
#include "stages/status/cmsy/model.h"
#include "stages/status/cmsy/start.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    ROUGH_DRAWS = 400,
    HEADLINES = 5,
    MOST_STRIDE = 4,
};

/* Rounded, so that the same catches in another unit give the very same chains. */
static double log_ratio(double value, double unit)
{
    return (double)(float)log(value / unit);
}

/* Gives the unit of the index. */
static double set_index(Arena *arena, const Problem *problem, Model *model)
{
    const size_t years = model->years;
    const PriorRange k = model->growth.k_range, start = problem->depletion[MILESTONE_START];
    double *const log_index = arena_missing(arena, model_room(years));
    double unit = problem->history.msy_guess;
    PriorRange q = problem->evidence == EVIDENCE_BIOMASS ? (PriorRange){0.9, 1.1} : (PriorRange){0.99, 1.01};
    if (problem->evidence == EVIDENCE_INVENTED)
        log_index[0] = log((k.low * start.low + k.high * start.high) / 2);
    if (problem->evidence == EVIDENCE_CPUE) {
        double *const known = NEW(arena, double, years), largest[FEWEST_INDEX_VALUES];
        for (size_t t = 0; t < years; t++)
            known[t] = fmax(problem->index[t], 0);
        gsl_sort_largest(largest, FEWEST_INDEX_VALUES, known, 1, years);
        unit = statistics_mean(largest, FEWEST_INDEX_VALUES);
        q = (PriorRange){1 / k.high, 4 / k.low};
    }
    for (size_t t = 0; t < years && problem->evidence >= EVIDENCE_CPUE; t++)
        log_index[t] = problem->index[t] > 0 ? log_ratio(problem->index[t], unit) : NAN;
    model->log_index = log_index;
    model->log_q = normal_over_logs(q);
    return unit;
}

static Model set_up(Arena *arena, const Problem *problem)
{
    const CatchHistory *const history = &problem->history;
    const size_t years = history->years;
    double *const log_catch = NEW(arena, double, model_room(years)), *const catch_sd = NEW(arena, double,
                                                                                           model_room(years));
    for (size_t t = 0; t < years; t++) {
        log_catch[t] = log_ratio(history->smooth[t], history->msy_guess);
        catch_sd[t] = problem->filled && problem->filled[t] ? 0.5 : 0.15;
    }
    const PriorRange start = problem->depletion[MILESTONE_START];
    const double centre = (start.low + start.high) / 2;
    Model model = {.years = years,
                   .log_catch = log_catch,
                   .catch_sd = catch_sd,
                   .growth = growth_prior(problem->r, (Normal){0, problem->msy_error}),
                   .first_state = {log(centre), log(centre / start.low) / 4},
                   .milestones = {0, history->middle, years - 1}};
    for (Milestone each = 0; each < MILESTONE_COUNT; each++)
        model.depletions[each] = depletion_prior(arena, problem->depletion[each]);
    return model;
}

static double *exponentials(Arena *arena, const Fit *fit, size_t parameter, double unit)
{
    double *const values = NEW(arena, double, fit->draws);
    for (size_t draw = 0; draw < fit->draws; draw++)
        values[draw] = unit * exp(fit->posterior.values[parameter][draw]);
    return values;
}

static double pressure_of(double taken, double msy, double p)
{
    return taken / (2 * msy * p * model_unimpaired(p));
}

/* What the chains are judged by: r, k, MSY, and the last year's B/k and F/Fmsy. */
static double headline(const void *data, const Posterior *posterior, size_t which, size_t draw)
{
    const Model *const model = data;
    double *const *const x = posterior->values;
    const size_t last = model->years - 1;
    const double r = exp(x[MODEL_LOG_R][draw]), k = exp(x[MODEL_LOG_K][draw]);
    const double p = exp(model_log_depletion(x[MODEL_STATES + last][draw]));
    const double taken =
        exp(model->log_catch[last] + model->catch_sd[last] * x[MODEL_STATES + model->years + last][draw]);
    return (double[HEADLINES]){r, k, r * k / 4, p, pressure_of(taken, r * k / 4, p)}[which];
}

static void derive(Arena *arena, const Model *model, double catch_unit, double index_unit, Fit *fit)
{
    fit->draws = fit->posterior.chains * fit->posterior.draws;
    fit->r = exponentials(arena, fit, MODEL_LOG_R, 1);
    fit->k = exponentials(arena, fit, MODEL_LOG_K, catch_unit);
    fit->q = exponentials(arena, fit, MODEL_LOG_Q, index_unit / catch_unit);
    fit->tau = exponentials(arena, fit, MODEL_LOG_TAU, 1);
    fit->msy = NEW(arena, double, fit->draws);
    for (size_t draw = 0; draw < fit->draws; draw++)
        fit->msy[draw] = fit->r[draw] * fit->k[draw] * curve_height(schaefer_power);
    fit->depletion = NEW(arena, double *, model->years);
    fit->taken = NEW(arena, double *, model->years);
    fit->pressure = NEW(arena, double *, model->years);
    for (size_t t = 0; t < model->years; t++) {
        const double *const states = fit->posterior.values[MODEL_STATES + t];
        const double *const errors = fit->posterior.values[MODEL_STATES + model->years + t];
        fit->depletion[t] = NEW(arena, double, fit->draws);
        fit->taken[t] = NEW(arena, double, fit->draws);
        fit->pressure[t] = NEW(arena, double, fit->draws);
        for (size_t draw = 0; draw < fit->draws; draw++) {
            const double p = exp(model_log_depletion(states[draw]));
            const double taken = catch_unit * exp(model->log_catch[t] + model->catch_sd[t] * errors[draw]);
            fit->depletion[t][draw] = p;
            fit->taken[t][draw] = taken;
            fit->pressure[t][draw] = pressure_of(taken, fit->msy[draw], p);
        }
    }
}

bool production_fit(Arena *arena, const Problem *problem, double effective_draws, const Random *random,
                    Fit *fit)
{
    Model model = set_up(arena, problem);
    const double index_unit = set_index(arena, problem, &model);
    const Density density = {.size = model_size(model.years),
                             .log_density = model_log_density,
                             .model = &model,
                             .work_size = MODEL_WORK * model_room(model.years),
                             .states = model.years,
                             .start = start_point(arena, &model, problem->depletion),
                             .scale = start_scales(arena, &model)};
    SamplerPlan plan = sampler_plan(&density);
    /* A rough fit has too few draws for the usual R-hat to be within reach. A full one starts with more draws
     * than it must have, since the upper ends of MSY and F/Fmsy lie in long tails and would else move with
     * the seed. */
    const bool is_rough = effective_draws < ROUGH_DRAWS;
    plan.wanted_ess = 1.15 * effective_draws;
    plan.wanted_rhat = is_rough ? 1.05 : plan.wanted_rhat;
    plan.draws = (size_t)(is_rough ? fmax(100, effective_draws / 2) : 2 * effective_draws);
    plan.most_draws = (is_rough ? 4 : 3) * plan.draws;
    plan.most_stride = is_rough ? 1 : MOST_STRIDE;
    plan.watched = HEADLINES;
    plan.quantity = headline;
    if (!sampler_run(arena, &density, &plan, random, &fit->posterior))
        return false;
    derive(arena, &model, problem->history.msy_guess, index_unit, fit);
    return true;
}

double **production_project(Arena *arena, const Fit *fit, size_t last_year, double catch, size_t years,
                            Random random)
{
    double **const course = NEW(arena, double *, years);
    for (size_t t = 0; t < years; t++) {
        course[t] = NEW(arena, double, fit->draws);
        for (size_t draw = 0; draw < fit->draws; draw++) {
            const double before = t ? course[t - 1][draw] : fit->depletion[last_year][draw];
            const double taken = (t ? catch : fit->taken[last_year][draw]) / fit->k[draw];
            course[t][draw] =
                model_step(before, fit->r[draw], taken) * exp(fit->tau[draw] * random_normal(&random));
        }
    }
    return course;
}
