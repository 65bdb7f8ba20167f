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
    double *const scales = NEW(arena, double, model_size(model->years));
    for (size_t i = 0; i < model_size(model->years); i++)
        scales[i] = i < MODEL_STATES + model->years ? 0.04 : 0.7;
    scales[MODEL_LOG_Q] = fmin(0.04, model->log_q.sd);
    scales[MODEL_LOG_TAU] = 0.1;
    scales[MODEL_LOG_U] = 0.7;
    return scales;
}

/* The biomass runs straight from range to range, and is at least twice the catch. */
static double *first_guess(Arena *arena, const Model *model, const PriorRange *depletion, double r_offset)
{
    const GrowthPrior *const prior = &model->growth;
    double *const x = NEW(arena, double, model_size(model->years));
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
        x[MODEL_STATES + t] = state;
        if (!isnan(model->log_index[t])) {
            misses += model->log_index[t] - state - x[MODEL_LOG_K];
            count++;
        }
    }
    const double weight = 1 / (model->log_q.sd * model->log_q.sd);
    x[MODEL_LOG_Q] = (weight * model->log_q.mean + misses / 0.04) / (weight + count / 0.04);
    x[MODEL_LOG_TAU] = log(0.055);
    x[MODEL_LOG_U] = log(100);
    return x;
}

static double depth(const void *data, const double *steps, double *slope)
{
    const Descent *const descent = data;
    const size_t size = model_size(descent->model->years);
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
    double *const scales = start_scales(arena, model), *best = NULL, lowest = INFINITY;
    scales[MODEL_LOG_TAU] = 0;
    for (size_t i = 0; i < COUNT_OF(r_offsets); i++) {
        const Descent descent = {model,
                                 first_guess(arena, model, depletion, r_offsets[i]),
                                 scales,
                                 NEW(arena, double, model_size(model->years)),
                                 NEW(arena, double, model_size(model->years)),
                                 NEW(arena, double, MODEL_WORK *model_room(model->years))};
        double *const steps = NEW(arena, double, model_size(model->years));
        optimise_descend(&(Objective){model_size(model->years), depth, &descent, true}, steps, DESCENT_STEPS);
        const double reached = depth(&descent, steps, NULL);
        if (!best || reached < lowest) {
            best = descent.x;
            lowest = reached;
        }
    }
    return best;
}
