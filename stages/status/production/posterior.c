#include "stages/status/production/posterior.h"

#include "pipeline/numerics/statistics.h"
#include "stages/status/production/states.h"

static void log_densities(const void *data, const double *points, size_t count, double *values)
{
    const StateProblem *const problem = data;
    SIMD_PICK(states_integrate)(problem, points, count, values, NULL, NULL);
    for (size_t i = 0; i < count; i++)
        values[i] += production_log_prior(problem->model,
                                          points + i * (SAMPLED_EXTRA_SDS + problem->model->index_count));
}

static Mixture first_proposal(const ProductionModel *model)
{
    Normal parameters[SAMPLED_EXTRA_SDS + MOST_INDICES] = {[SAMPLED_DEPLETION] = {-1, 0.9},
                                                           [SAMPLED_MSY] = model->size,
                                                           [SAMPLED_R] = model->r,
                                                           [SAMPLED_PROCESS_SD] = model->process_sd,
                                                           [SAMPLED_SPELLS] = spells_prior};
    if (model->size_is_k)
        parameters[SAMPLED_MSY] = (Normal){model->size.mean + model->r.mean + log(curve_height(model->power)),
                                           hypot(model->size.sd, model->r.sd)};
    for (size_t i = 0; i < model->index_count; i++)
        parameters[SAMPLED_EXTRA_SDS + i] = extra_sd_prior;
    return mixture_around(parameters, SAMPLED_EXTRA_SDS + model->index_count);
}

static double *column_of(Arena *arena, const double *rows, size_t count, size_t width, size_t column,
                         double (*change)(double))
{
    double *const values = NEW(arena, double, count);
    for (size_t i = 0; i < count; i++)
        values[i] = change ? change(rows[i * width + column]) : rows[i * width + column];
    return values;
}

bool production_sample(Arena *arena, const ProductionModel *model, const ProductionFit *like, size_t wanted,
                       Random random, ProductionFit *fit)
{
    const size_t size = SAMPLED_EXTRA_SDS + model->index_count, width = states_size(model);
    const size_t count = (wanted + SIMD_MOST_LANES - 1) / SIMD_MOST_LANES * SIMD_MOST_LANES;
    double *const rough_path = NEW(arena, double, model->years + 1);
    production_rough_path(model, rough_path);
    CatchStep *const steps = NEW(arena, CatchStep, model->years);
    production_catch_steps(model, steps);
    const StateProblem problem = {model, rough_path, steps};
    *fit = (ProductionFit){count, .proposal = like ? like->proposal : first_proposal(model)};
    WeightedDraws weighted;
    if (!importance_sample(arena, &(BatchDensity){size, log_densities, &problem}, &fit->proposal,
                           (double)wanted, &random, &weighted))
        return false;
    fit->effective = weighted.effective;
    fit->log_evidence = weighted.log_integral;
    const double *const points = importance_resample(arena, &weighted, count, &random);
    double *const states = NEW(arena, double, count *width);
    SIMD_PICK(states_integrate)(&problem, points, count, NEW(arena, double, count), &random, states);

    fit->r = column_of(arena, points, count, size, SAMPLED_R, exp);
    fit->msy = column_of(arena, points, count, size, SAMPLED_MSY, exp);
    fit->process_sd = column_of(arena, points, count, size, SAMPLED_PROCESS_SD, exp);
    fit->spells = column_of(arena, points, count, size, SAMPLED_SPELLS, tanh);
    fit->effect = column_of(arena, states, count, width, width - 1, NULL);
    fit->k = NEW(arena, double, count);
    for (size_t i = 0; i < count; i++)
        fit->k[i] = fit->msy[i] / (fit->r[i] * curve_height(model->power));
    fit->depletion = NEW(arena, double *, model->years + 1);
    for (size_t t = 0; t <= model->years; t++)
        fit->depletion[t] = column_of(arena, states, count, width, t, exp);
    for (size_t j = 0; j < model->index_count; j++) {
        fit->log_q[j] = column_of(arena, states, count, width, model->years + 1 + j, NULL);
        fit->extra_sd[j] = column_of(arena, points, count, size, SAMPLED_EXTRA_SDS + j, exp);
    }
    return true;
}

double *production_b_over_bmsy(Arena *arena, const ProductionModel *model, const ProductionFit *fit,
                               size_t year)
{
    double *const values = NEW(arena, double, fit->draws);
    const double peak = curve_peak(model->power);
    for (size_t i = 0; i < fit->draws; i++)
        values[i] = fit->depletion[year][i] / peak;
    return values;
}

double *production_f_over_fmsy(Arena *arena, const ProductionModel *model, const ProductionFit *fit,
                               size_t year)
{
    double *const values = production_b_over_bmsy(arena, model, fit, year);
    for (size_t i = 0; i < fit->draws; i++)
        values[i] = model->catches[year] / (fit->msy[i] * values[i]);
    return values;
}

double *production_log_index(Arena *arena, const ProductionFit *fit, size_t index, size_t year)
{
    double *const values = NEW(arena, double, fit->draws);
    for (size_t i = 0; i < fit->draws; i++)
        values[i] = fit->log_q[index][i] + log(fit->depletion[year][i]);
    return values;
}

double production_median(const ProductionFit *fit, const double *values)
{
    return statistics_quantile(values, fit->draws, 0.5);
}

Estimate production_summary(const ProductionFit *fit, const double *values)
{
    return estimate_of_draws(values, fit->draws);
}
