#include "stages/dynamics/drivers/surrogates/driver_model.h"

#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/drivers/statistics/own_past.h"
#include "stages/dynamics/drivers/surrogates/volatility.h"

#include <math.h>

/* A driver that strays from its trend by less than this share of its spread has only rounding left. */
#define LEAST_DEVIATION 2e-3

/* A value this many standard deviations from the trend is drawn in, so that no verdict rests on one step. */
#define WILD 3.0

/* The degree of a trend that can rise and fall once, at any time and steeply. */
enum {
    SWING_DEGREE = 4,
    LEAST_SWING_VALUES = 16
};

static double squares_about(TrendCycle trend, const double *scaled, size_t length)
{
    Arena arena = {0};
    const Basis basis = trend_basis(&arena, trend, scaled, length);
    const double *const deviations = trend_deviations(&arena, &basis, scaled);
    const double squares = dot_product(deviations, deviations, length);
    arena_free(&arena);
    return squares;
}

/* In a short series a trend or one long swing fits as well as memory. But surrogates would then drift or
 * swing at other times, where a response of the same era moves with the driver. So either is taken as the
 * trend if it is most of the variance that a simpler trend leaves. */
static TrendCycle trend_of(const OwnPast *past)
{
    const size_t length = past->question.length;
    const TrendCycle likeliest = {past->model_count ? past->models[0].degree : 1, past->cycle};
    const TrendCycle sloped = {likeliest.degree ? likeliest.degree : 1, past->cycle},
                     swing = {SWING_DEGREE, past->cycle};
    const double left = squares_about(sloped, past->scaled, length);
    if (sloped.degree < SWING_DEGREE && statistics_count(past->scaled, length) >= LEAST_SWING_VALUES &&
        2 * squares_about(swing, past->scaled, length) < left)
        return swing;
    return 2 * left < squares_about(likeliest, past->scaled, length) ? sloped : likeliest;
}

static void tame(DriverModel *model)
{
    for (int round = 0; round < 3; round++) {
        const double squares = dot_product(model->deviations, model->deviations, model->length);
        const double most = WILD * sqrt(squares / (double)model->count);
        for (size_t t = 0; t < model->length; t++)
            model->deviations[t] = fmax(-most, fmin(most, model->deviations[t]));
        basis_remove(&model->basis, 0, model->deviations);
    }
}

bool driver_model_fit(Arena *arena, const double *values, size_t length, Rhythm rhythm, DriverModel *model)
{
    Arena scratch = {0};
    const OwnQuestion question = {.values = values, .length = length, .rhythm = rhythm, .linear = true};
    const OwnPast past = own_past_fit(&scratch, &question);
    *model = (DriverModel){
        .length = length,
        .count = statistics_count(values, length),
        .scale = past.scale,
        .trend = trend_of(&past),
        .present = NEW(arena, double, length),
        .level = NEW(arena, double, length),
    };
    model->basis = trend_basis(arena, model->trend, values, length);
    model->deviations = trend_deviations(arena, &model->basis, past.scaled);
    for (size_t t = 0; t < length; t++) {
        model->present[t] = !isnan(values[t]);
        model->level[t] = isnan(values[t]) ? 0 : past.scaled[t] - model->deviations[t];
    }
    arena_free(&scratch);
    tame(model);
    model->size = sqrt(dot_product(model->deviations, model->deviations, length));
    if (!(model->size > LEAST_DEVIATION * sqrt((double)model->count)))
        return false;
    model->memory = autoregression_fit(model->deviations, model->present, &model->basis);
    model->innovations =
        autoregression_innovations(arena, &model->memory, model->deviations, model->present, length);
    model->volatility = volatility_fit(arena, model->innovations, length);
    for (size_t t = 0; t < length; t++)
        model->innovations[t] /= model->volatility[t];
    return true;
}
