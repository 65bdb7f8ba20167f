#include "stages/dynamics/drivers/surrogates/driver_model.h"

#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/drivers/statistics/own_past.h"
#include "stages/dynamics/drivers/surrogates/smoothing.h"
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

/* A swing is the trend if it leaves so many times less variance. A low bar costs a slow driver much of its
 * power, but across areas even a slight swing that is left would add up. */
#define SWING 3.5
#define JOINED_SWING 1.75

/* For the same reason, across areas a running mean gets the benefit of the doubt, at these odds. */
#define JOINED_SMOOTHING 5.0

/* In fewer years than this, a change in the height of the season looks like a trend, which two series can
 * share. */
#define FEW_SEASONS 8

/* Twice the gain in log likelihood that such a change needs: the 5% point of chi-squared for its two terms.
 */
#define DRIFT_HURDLE 6.0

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
static TrendCycle trend_of(const OwnPast *past, bool joined)
{
    const size_t length = past->question.length;
    const TrendCycle likeliest = {past->model_count ? past->models[0].degree : 1, past->cycle};
    const TrendCycle sloped = {likeliest.degree ? likeliest.degree : 1, past->cycle},
                     swing = {SWING_DEGREE, past->cycle};
    const double left = squares_about(sloped, past->scaled, length);
    if (sloped.degree < SWING_DEGREE && statistics_count(past->scaled, length) >= LEAST_SWING_VALUES &&
        (joined ? JOINED_SWING : SWING) * squares_about(swing, past->scaled, length) < left)
        return swing;
    return 2 * left < squares_about(likeliest, past->scaled, length) ? sloped : likeliest;
}

static bool season_drifts(const DriverModel *model, const double *scaled, double season)
{
    if (!model->trend.cycle.harmonics || !((double)model->length < FEW_SEASONS * season))
        return false;
    const TrendCycle drifting = {model->trend.degree, model->trend.cycle, true};
    const double ratio =
        squares_about(model->trend, scaled, model->length) / squares_about(drifting, scaled, model->length);
    return (double)model->count * log(ratio) > DRIFT_HURDLE;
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

void driver_model_fit_memory(Arena *arena, DriverModel *model, size_t width)
{
    const size_t length = model->length;
    double *const even = NEW(arena, double, length);

    for (size_t t = 0; t < length; t++)
        even[t] = model->deviations[t] / model->seasonal[t];
    model->innovations = NEW(arena, double, length);
    if (!smoothing_fit(even, model->present, &model->basis, width, model->joined ? JOINED_SMOOTHING : 1,
                       &model->memory, model->innovations)) {
        model->memory = autoregression_fit(even, model->present, &model->basis);
        model->innovations = autoregression_innovations(arena, &model->memory, even, model->present, length);
    }
    model->volatility = volatility_fit(arena, model->innovations, length);
    for (size_t t = 0; t < length; t++)
        model->innovations[t] /= model->volatility[t];
}

bool driver_model_fit(Arena *arena, const double *values, size_t length, Rhythm rhythm, bool joined,
                      DriverModel *model)
{
    Arena scratch = {0};
    const OwnQuestion question = {.values = values, .length = length, .rhythm = rhythm, .linear = true};
    const OwnPast past = own_past_fit(&scratch, &question);
    *model = (DriverModel){
        .length = length,
        .count = statistics_count(values, length),
        .joined = joined,
        .scale = past.scale,
        .trend = trend_of(&past, joined),
        .present = NEW(arena, double, length),
        .level = NEW(arena, double, length),
    };
    model->trend.drifts = season_drifts(model, past.scaled, rhythm.season);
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
    model->seasonal = volatility_by_season(arena, model->deviations, model->present, length, rhythm.season);
    driver_model_fit_memory(arena, model, ANY_WIDTH);
    return true;
}
