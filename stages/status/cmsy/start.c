#include "stages/status/cmsy/start.h"

#include "pipeline/numerics/optimise.h"

#include <math.h>

enum {
    DESCENT_STEPS = 300
};

typedef struct Descent {
    const Model *model;
    const double *origin, *scales;
    double *x, *gradient, *work;
} Descent;

double *start_scales(Arena *arena, const Model *model)
{
    const ModelLayout at = model_layout(model->years);
    double *const scales = NEW(arena, double, at.size);
    for (size_t i = 0; i < at.size; i++)
        scales[i] = i < at.catch_errors ? 0.04 : 0.7;
    scales[at.log_q] = fmin(0.04, model->log_q.sd);
    scales[at.log_tau] = 0.1;
    return scales;
}

/* The biomass runs straight from range to range, and is at least twice the catch. */
static double *first_guess(Arena *arena, const Model *model, const PriorRange *depletion, double r_offset)
{
    const ModelLayout at = model_layout(model->years);
    const GrowthPrior *const prior = &model->growth;
    double *const x = NEW(arena, double, at.size);
    x[MODEL_LOG_R] = prior->r.mean + r_offset * prior->r.sd;
    x[MODEL_LOG_K] = prior->k.mean + r_offset * prior->k.sd * prior->correlation;
    double misses = 0, count = 0;
    for (size_t t = 0; t < model->years; t++) {
        const Milestone from = t < model->milestones[MILESTONE_MIDDLE] ? MILESTONE_START : MILESTONE_MIDDLE;
        const double share = (double)(t - model->milestones[from]) /
                             fmax(1, (double)(model->milestones[from + 1] - model->milestones[from]));
        const double level = (1 - share) * (depletion[from].low + depletion[from].high) / 2 +
                             share * (depletion[from + 1].low + depletion[from + 1].high) / 2;
        const double state = fmin(0, fmax(log(level), model->log_catch[t] + log(2) - x[MODEL_LOG_K]));
        x[model_state_at(model->years, t)] = state;
        if (!isnan(model->log_index[t])) {
            misses += model->log_index[t] - state - x[MODEL_LOG_K];
            count++;
        }
    }
    const double weight = 1 / (model->log_q.sd * model->log_q.sd);
    x[at.log_q] = (weight * model->log_q.mean + misses / 0.04) / (weight + count / 0.04);
    x[at.log_tau] = log(0.055);
    x[at.log_u] = log(100);
    return x;
}

static double depth(const void *data, const double *steps, double *slope)
{
    const Descent *const descent = data;
    const size_t size = model_layout(descent->model->years).size;
    for (size_t i = 0; i < size; i++)
        descent->x[i] = descent->origin[i] + steps[i] * descent->scales[i];
    const double height = model_log_density(descent->model, descent->x, descent->gradient, descent->work);
    for (size_t i = 0; slope && i < size; i++)
        slope[i] = -descent->gradient[i] * descent->scales[i];
    return -height;
}

double *start_point(Arena *arena, const Model *model, const PriorRange *depletion)
{
    static const double r_offsets[] = {0, -1.5, 1.5};
    const ModelLayout at = model_layout(model->years);
    double *const scales = start_scales(arena, model), *best = NULL, lowest = INFINITY;
    scales[at.log_tau] = 0;
    for (size_t i = 0; i < COUNT_OF(r_offsets); i++) {
        const Descent descent = {model,
                                 first_guess(arena, model, depletion, r_offsets[i]),
                                 scales,
                                 NEW(arena, double, at.size),
                                 NEW(arena, double, at.size),
                                 NEW(arena, double, 3 * model->years)};
        double *const steps = NEW(arena, double, at.size);
        optimise_descend(&(Objective){at.size, depth, &descent, true}, steps, DESCENT_STEPS);
        const double reached = depth(&descent, steps, NULL);
        if (!best || reached < lowest) {
            best = descent.x;
            lowest = reached;
        }
    }
    return best;
}
