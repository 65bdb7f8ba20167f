/* The search over the fixed effects. */
#include "stages/status/lime/lime.h"

#include <string.h>

const char *const lime_names[LIME_VALUES] = {"f", "spr", "recruitment", "depletion"};
enum {
    STARTS = 4
};

/* The length below which that share of all the fish lies. */
static double length_quantile(const LimeData *data, double share)
{
    const size_t classes = data->grid.count;
    double all = 0, below = 0;
    for (size_t i = 0; i < data->years * classes; i++)
        all += data->counts[i];
    size_t i = 0;
    for (; i < classes && below < share * all; i++)
        for (size_t t = 0; t < data->years; t++)
            below += data->counts[t * classes + i];
    return grid_edge(data->grid, i);
}

/* The logarithm of the factor that takes the model's sums to what was observed. */
static double start_scale(const LimeModel *model, bool of_catches)
{
    const double *const observed = of_catches ? model->data->catches : model->data->index;
    double sum = 0, count = 0;
    for (size_t t = 0; t < model->data->years; t++) {
        const ClassTerm *const term = of_catches ? model->years[t].catches : model->years[t].index;
        if (!term)
            continue;
        double total = 0;
        for (size_t c = 0; c <= t; c++)
            total += term->plus->parts[c];
        sum += log(observed[t] / total);
        count++;
    }
    return count > 0 ? sum / count : 0;
}

static void start(const LimeModel *model, const Life *life, size_t attempt, double *x)
{
    static const double quantiles[STARTS] = {0.25, 0.5, 0.1, 0.75}, pressures[STARTS] = {0.8, 2, 0.3, 4};
    const LimeData *const data = model->data;
    x[LIME_SIGMA_R] = log(0.737);
    x[LIME_HALF] = log(fmin(length_quantile(data, quantiles[attempt]), 0.9 * life->of[TRAIT_LINF]));
    x[LIME_RISE] = x[LIME_HALF] + log(0.25);
    x[LIME_THETA] = 0;
    for (size_t t = 0; t < data->years; t++) {
        /* Counts raised to the whole catch are worth no more than a large sample. */
        x[LIME_THETA] = fmin(x[LIME_THETA], log(2000 / model->years[t].fish));
        x[LIME_FISHING + t] = log(fmin(pressures[attempt] * life->of[TRAIT_M], LIME_MOST_F) + model->offset);
    }
    memcpy(model->effects, x, (LIME_FISHING + data->years) * sizeof *x);
    memset(model->laplace.mode, 0, data->years * sizeof *model->laplace.mode);
    lime_project(model);
    x[LIME_CATCHABILITY] = start_scale(model, false);
    x[LIME_RECRUITS] = start_scale(model, true);
}

/* An effect that the model lacks has equal bounds. */
static Objective objective_of(Arena *arena, const LimeModel *model, double linf, const double *x)
{
    const LimeData *const data = model->data;
    const size_t size = LIME_FISHING + data->years;
    const struct {
        bool used;
        double least, most;
    } limits[LIME_FISHING] = {
        [LIME_SIGMA_R] = {true, log(0.01), log(2)},
        [LIME_HALF] = {!data->fixed, log(fmin(1, linf / 20)), log(linf)},
        [LIME_RISE] = {!data->fixed, log(data->grid.width / 20), log(2 * linf)},
        [LIME_THETA] = {data->dirichlet, log(1e-10), log(1e4)},
        [LIME_CATCHABILITY] = {data->index != NULL, x[LIME_CATCHABILITY] - 15, x[LIME_CATCHABILITY] + 15},
        [LIME_RECRUITS] = {data->catches != NULL, x[LIME_RECRUITS] - 15, x[LIME_RECRUITS] + 15},
    };
    double *const lower = NEW(arena, double, size), *const upper = NEW(arena, double, size);
    for (size_t i = 0; i < size; i++) {
        lower[i] = i >= LIME_FISHING ? log(fmax(model->offset, 1e-6))
                   : limits[i].used  ? limits[i].least
                                     : x[i];
        upper[i] = i >= LIME_FISHING ? log(LIME_MOST_F + model->offset)
                   : limits[i].used  ? limits[i].most
                                     : x[i];
    }
    return (Objective){size, lime_marginal, model, true, lower, upper, .steep = LIME_FISHING};
}

LimeFit lime_fit(Arena *arena, const Life *life, const LimeData *data)
{
    Arena scratch = {0};
    Life own = *life;
    if (own.origin[TRAIT_T0] && text_equal(own.origin[TRAIT_T0], ORIGIN_DEFAULT))
        own.of[TRAIT_T0] = -0.01; /* the package's default */
    const LimeModel *const model = lime_model(
        &scratch, data, lime_ages(&scratch, &own, data->biology, data->grid, lime_age_count(&own)));
    const size_t size = LIME_FISHING + data->years;
    double *const x = NEW(&scratch, double, size), *const best = NEW(&scratch, double, size);
    start(model, &own, 0, x);
    const Objective objective = objective_of(&scratch, model, own.of[TRAIT_LINF], x);
    LimeFit fit = {.marginal = INFINITY};
    for (size_t attempt = 0; attempt < STARTS && !fit.converged; attempt++) {
        start(model, &own, attempt, x);
        const Minimum reached = optimise_minimum(&objective, x);
        if (reached.value < fit.marginal + (reached.converged ? 1e-3 : 0)) {
            fit = (LimeFit){reached.converged, .marginal = reached.value};
            memcpy(best, x, size * sizeof *x);
        }
    }
    if (fit.converged)
        lime_summarise(arena, &own, &objective, best, &fit);
    arena_free(&scratch);
    return fit;
}
