/* Estimates and their errors. The variance of a result is J V J' + U W U': V is the covariance of the fixed
 * effects and J the result's total slope by them, W that of the year classes and U its slope by those. */
#include "stages/status/lime/lime.h"

#include "pipeline/numerics/boundary_intervals.h"

#include <string.h>

const Trait lime_levers[LIME_LEVERS] = {TRAIT_LINF, TRAIT_K, TRAIT_M, TRAIT_L50};

static const double step = BOUNDARY_STEP;
static const double widest_error = 0.2; /* of an SPR that still says something */

typedef struct Summary {
    Arena arena;
    const Objective *objective;
    const LimeModel *model;
    const double *effects;
    size_t size, years;
    double *covariance;
    double *slopes; /* by result and effect; results go by value and year */
} Summary;

/* After lime_marginal. */
static double result_now(const LimeModel *model, LimeValue value, size_t t)
{
    const LimeYear *const year = &model->years[t];
    if (value == LIME_F)
        return year->fishing;
    if (value == LIME_SPR)
        return lime_spr(&model->ages, model->selected, year->fishing);
    return value == LIME_RECRUITMENT ? year->recruits->plus->total
                                     : year->eggs->total / model->ages.unfished_eggs;
}

/* The Hessian comes from a step to either side of each effect, and the same steps give the results' slopes.
 */
static double marginal_and_slopes(const void *context, const double *probe, double *gradient)
{
    const Summary *const summary = context;
    const size_t size = summary->size, years = summary->years;
    const double marginal = lime_marginal(summary->model, probe, gradient);
    for (size_t i = 0; i < size; i++)
        for (size_t at = 0; probe[i] != summary->effects[i] && at < LIME_VALUES * years; at++)
            summary->slopes[at * size + i] +=
                result_now(summary->model, (LimeValue)(at / years), at % years) /
                copysign(2 * step, probe[i] - summary->effects[i]);
    return marginal;
}

static bool covariance_with(const Summary *summary, const bool *held)
{
    memset(summary->slopes, 0, LIME_VALUES * summary->years * summary->size * sizeof *summary->slopes);
    return boundary_covariance(&(Objective){summary->size, marginal_and_slopes, summary, true},
                               summary->effects, held, summary->covariance);
}

/* Theta runs off where the counts are not overdispersed, and the rise where selection is a knife edge. An F
 * at 0 keeps its error if it can. Those that leave the Hessian singular are held, in that order. */
static bool find_covariance(Summary *summary)
{
    const Objective *const objective = summary->objective;
    bool *const held = NEW(&summary->arena, bool, summary->size);
    for (size_t i = 0; i < summary->size; i++)
        held[i] =
            boundary_reached(objective, summary->effects, i) && (i < LIME_FISHING || summary->effects[i] > 0);
    const double rise = exp(summary->effects[LIME_RISE]) / summary->model->data->grid.width;
    held[LIME_RISE] = held[LIME_RISE] || rise < 0.5;
    if (covariance_with(summary, held))
        return true;
    held[LIME_THETA] = held[LIME_THETA] || summary->effects[LIME_THETA] > log(100);
    held[LIME_RISE] = held[LIME_RISE] || rise < 1;
    if (covariance_with(summary, held))
        return true;
    for (size_t i = LIME_FISHING; i < summary->size; i++)
        held[i] = boundary_reached(objective, summary->effects, i);
    return covariance_with(summary, held);
}

static double covariance_of(const Summary *summary, const double *a, const double *b)
{
    double sum = 0;
    for (size_t i = 0; i < summary->size; i++)
        for (size_t j = 0; j < summary->size; j++)
            sum += a[i] * summary->covariance[i * summary->size + j] * b[j];
    return sum;
}

/* A change in a trait tilts the gradient, and the best effects move by -V times that tilt. */
static void find_leverage(Summary *summary, const Life *life, Trait trait, double *leverage)
{
    const size_t size = summary->size;
    double *const gradient = NEW(&summary->arena, double, size);
    for (int side = -1; side <= 1; side += 2) {
        Arena scratch = {0};
        Life changed = *life;
        changed.of[trait] *= exp(side * step);
        changed.of[TRAIT_L95] *= trait == TRAIT_L50 ? exp(side * step) : 1;
        const LimeData *const data = summary->model->data;
        const LimeModel *const model =
            lime_model(&scratch, data,
                       lime_ages(&scratch, &changed, data->biology, data->grid, summary->model->ages.count));
        memcpy(model->laplace.mode, summary->model->laplace.mode,
               summary->years * sizeof *model->laplace.mode);
        const double share =
            isfinite(lime_marginal(model, summary->effects, gradient)) ? side / (2 * step) : NAN;
        for (size_t t = 0; t < summary->years; t++)
            leverage[t] +=
                share *
                (result_now(model, LIME_SPR, t) -
                 covariance_of(summary, summary->slopes + (LIME_SPR * summary->years + t) * size, gradient));
        arena_free(&scratch);
    }
}

static void put_constants(Summary *summary, const Life *life, LimeFit *fit)
{
    const LimeData *const data = summary->model->data;
    const size_t size = summary->size;
    const double *const x = summary->effects, *const covariance = summary->covariance;
    const double known = fit->has_errors ? 1 : NAN;
    Estimate of[LIME_FISHING];
    for (size_t i = 0; i < LIME_FISHING; i++)
        of[i] = boundary_rate(exp(x[i]), covariance[i * size + i] > 0
                                             ? known * exp(x[i]) * sqrt(covariance[i * size + i])
                                             : NAN);
    fit->sigma_r = of[LIME_SIGMA_R];
    fit->theta = data->dirichlet ? of[LIME_THETA] : estimate_point(NAN);
    fit->sl50 = fit->sl95 = estimate_point(NAN);
    fit->correlation = NAN;
    double *const half = NEW(&summary->arena, double, size), *const fishing =
                                                                 NEW(&summary->arena, double, size);
    double mean = 0;
    for (size_t i = LIME_FISHING; i < size; i++) {
        fishing[i] = exp(x[i]);
        mean += (fishing[i] - summary->model->offset) / (double)summary->years;
        fit->at_bound = fit->at_bound || (x[i] > 0 && boundary_reached(summary->objective, x, i));
    }
    fit->at_bound = fit->at_bound || boundary_reached(summary->objective, x, LIME_SIGMA_R) ||
                    (!data->fixed && boundary_reached(summary->objective, x, LIME_HALF));
    fit->ridge =
        mean > 5 * life->of[TRAIT_M] || (!data->fixed && of[LIME_HALF].value > 0.85 * life->of[TRAIT_LINF]);
    if (data->fixed)
        return;
    half[LIME_HALF] = of[LIME_HALF].value;
    fit->sl50 = of[LIME_HALF];
    fit->correlation = covariance_of(summary, half, fishing) /
                       (fit->sl50.se * sqrt(covariance_of(summary, fishing, fishing)));
    half[LIME_RISE] = of[LIME_RISE].value;
    fit->sl95 =
        boundary_rate(half[LIME_HALF] + half[LIME_RISE], known * sqrt(covariance_of(summary, half, half)));
    /* A knife edge between two midpoints can slide without any effect, so the curvature says nothing of its
     * error. */
    if (of[LIME_RISE].value < data->grid.width && fit->sl50.se > 10 * data->grid.width) {
        fit->sl50 = estimate_point(fit->sl50.value);
        fit->sl95 = estimate_point(fit->sl95.value);
        fit->correlation = NAN;
    }
}

static void put_year(const Summary *summary, size_t t, LimeFit *fit)
{
    const LimeModel *const model = summary->model;
    const LimeYear *const year = &model->years[t];
    const size_t effect = LIME_FISHING + t;
    const bool has_errors = fit->has_errors && summary->covariance[effect * summary->size + effect] > 0;
    for (LimeValue value = 0; value < LIME_VALUES; value++) {
        const double *const slopes = summary->slopes + (value * summary->years + t) * summary->size;
        const double result = fmax(result_now(model, value, t), 0);
        const double of_classes = value == LIME_RECRUITMENT ? year->recruits->plus->variance
                                  : value == LIME_DEPLETION ? year->eggs->variance
                                                            : 0;
        const double se =
            has_errors ? sqrt(covariance_of(summary, slopes, slopes) + result * result * of_classes) : NAN;
        fit->of[value][t] = (value == LIME_SPR ? boundary_share : boundary_rate)(result, se);
    }
    /* Lengths and the index describe the start of a year, so only a catch tells of the last year's fishing.
     */
    const bool seen = t + 1 < summary->years || !t || year->catches;
    fit->determined[t] = seen && fit->of[LIME_SPR][t].se < widest_error;
    fit->index[t] = year->index ? year->index->plus->total * exp(summary->effects[LIME_CATCHABILITY]) : NAN;
    fit->catches[t] = year->catches ? year->catches->plus->total * exp(summary->effects[LIME_RECRUITS]) : NAN;
    lime_predicted(model, t, fit->predicted + t * model->data->grid.count);
}

void lime_summarise(Arena *arena, const Life *life, const Objective *objective, const double *effects,
                    LimeFit *fit)
{
    const LimeModel *const model = objective->model;
    const size_t size = objective->size, years = model->data->years;
    Summary summary = {{0}, objective, model, effects, size, years};
    summary.covariance = NEW(&summary.arena, double, size *size);
    summary.slopes = NEW(&summary.arena, double, LIME_VALUES *years *size);
    fit->has_errors = find_covariance(&summary);
    fit->converged = isfinite(lime_marginal(model, effects, NEW(&summary.arena, double, size)));
    for (LimeValue value = 0; value < LIME_VALUES; value++)
        fit->of[value] = NEW(arena, Estimate, years);
    fit->determined = NEW(arena, bool, years);
    fit->index = NEW(arena, double, years);
    fit->catches = NEW(arena, double, years);
    fit->predicted = NEW(arena, double, years * model->data->grid.count);
    for (size_t t = 0; t < years; t++)
        put_year(&summary, t, fit);
    put_constants(&summary, life, fit);
    for (size_t i = 0; i < LIME_LEVERS; i++) {
        fit->leverage[i] = fit->has_errors ? NEW(arena, double, years) : arena_missing(arena, years);
        if (fit->has_errors)
            find_leverage(&summary, life, lime_levers[i], fit->leverage[i]);
    }
    arena_free(&summary.arena);
}
