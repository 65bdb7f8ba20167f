#include "stages/dynamics/drivers/surrogates/autoregression.h"

#include "pipeline/base/error.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    LEAST_PAIRS = 4
};

/* The steps that are simulated to measure the bias, in each round. Only the last needs to be precise. */
static const size_t bias_steps[] = {500, 500, 8000};

#define MOST_PARTIAL 0.98

/* The same model by its partial autocorrelations, any of which between -1 and 1 keep it stationary. */
typedef struct Partials {
    size_t order;
    double values[AUTOREGRESSION_MOST_ORDER];
} Partials;

static double within(double value, double most)
{
    return fmax(-most, fmin(most, value));
}

/* Levinson's step from one order to the next. */
static void raise_order(Autoregression *model, double partial)
{
    const Autoregression lower = *model;
    for (size_t j = 0; j < lower.order; j++)
        model->coefficients[j] -= partial * lower.coefficients[lower.order - 1 - j];
    model->coefficients[model->order++] = partial;
}

static Autoregression from_partials(const Partials *partials)
{
    Autoregression model = {0};
    for (size_t k = 0; k < partials->order; k++)
        raise_order(&model, partials->values[k]);
    return model;
}

/* About zero, among the pairs that are `lag` apart. NaN if there are too few. */
static double autocorrelation(const double *x, const double *present, size_t length, size_t lag)
{
    double pairs = 0, products = 0, squares = 0;
    for (size_t t = lag; t < length; t++) {
        const double both = present[t] * present[t - lag];
        pairs += both;
        products += x[t] * x[t - lag];
        squares += both * (x[t] * x[t] + x[t - lag] * x[t - lag]);
    }
    return pairs >= LEAST_PAIRS && squares > 0 ? 2 * products / squares : NAN;
}

/* A series that is sampled every few steps has no neighbours, and is taken to decay evenly between them. */
static double first_autocorrelation(const double *x, const double *present, size_t length)
{
    for (size_t lag = 1; lag < length; lag++) {
        const double r = autocorrelation(x, present, length, lag);
        if (!isnan(r))
            return lag == 1 ? r : pow(fmax(r, 0), 1 / (double)lag);
    }
    return 0;
}

static Partials estimate(const double *x, const double *present, size_t length, size_t order)
{
    Partials partials = {.order = order};
    Autoregression model = {0};
    double correlations[AUTOREGRESSION_MOST_ORDER], unexplained = 1;
    for (size_t k = 0; k < order; k++) {
        double expected = 0;
        for (size_t j = 0; j < k; j++)
            expected += model.coefficients[j] * correlations[k - 1 - j];
        const double seen =
            k ? autocorrelation(x, present, length, k + 1) : first_autocorrelation(x, present, length);
        const double partial = isnan(seen) ? 0 : within((seen - expected) / unexplained, MOST_PARTIAL);
        correlations[k] = expected + partial * unexplained;
        unexplained *= 1 - partial * partial;
        raise_order(&model, partials.values[k] = partial);
    }
    return partials;
}

static double forecast(const Autoregression *model, const double *now)
{
    double sum = 0;
    for (size_t j = 0; j < model->order; j++)
        sum += model->coefficients[j] * *(now - 1 - j);
    return sum;
}

/* How far the estimate lies off, on average, in series that truly follow `truth` and have this trend and
 * these gaps. They are cut from one long series, and measured against the estimate from all of it, which has
 * no bias but shares their luck. The stream is fixed, so the fit depends on the data alone. */
static Partials bias_of(const Partials *truth, const double *present, const Basis *trend, size_t least_steps)
{
    Arena arena = {0};
    const size_t length = trend->length, runs = 1 + least_steps / length, steps = runs * length;
    const size_t lead = AUTOREGRESSION_MOST_ORDER + AUTOREGRESSION_BURN_IN;
    const Autoregression model = from_partials(truth);
    Random random = RANDOM_STREAM(0, "autoregression");
    double *const path = NEW(&arena, double, lead + steps) + lead;
    for (double *now = path - AUTOREGRESSION_BURN_IN; now < path + steps; now++)
        *now = forecast(&model, now) + random_uniform(&random) - 0.5;
    double *const ones = NEW(&arena, double, steps), *const seen = NEW(&arena, double, length);
    for (size_t t = 0; t < steps; t++)
        ones[t] = 1;
    const Partials whole = estimate(path, ones, steps, truth->order);
    Partials bias = {.order = truth->order};
    for (size_t run = 0; run < runs; run++) {
        for (size_t t = 0; t < length; t++)
            seen[t] = present[t] * path[run * length + t];
        basis_remove(trend, 0, seen);
        const Partials found = estimate(seen, present, length, truth->order);
        for (size_t k = 0; k < bias.order; k++)
            bias.values[k] += (found.values[k] - whole.values[k]) / (double)runs;
    }
    arena_free(&arena);
    return bias;
}

Autoregression autoregression_fit(const double *deviations, const double *present, const Basis *trend)
{
    const double count = dot_product(present, present, trend->length);
    const size_t order = (size_t)fmax(1, fmin(cbrt(count) - 0.5, AUTOREGRESSION_MOST_ORDER));
    const Partials seen = estimate(deviations, present, trend->length, order);
    Partials truth = seen;
    for (size_t round = 0; round < COUNT_OF(bias_steps); round++) {
        const Partials bias = bias_of(&truth, present, trend, bias_steps[round]);
        for (size_t k = 0; k < order; k++)
            truth.values[k] = within(seen.values[k] - bias.values[k], MOST_PARTIAL);
    }
    return from_partials(&truth);
}

double *autoregression_innovations(Arena *arena, const Autoregression *model, const double *deviations,
                                   const double *present, size_t length)
{
    double *const path = NEW(arena, double, AUTOREGRESSION_MOST_ORDER + length) + AUTOREGRESSION_MOST_ORDER;
    double *const innovations = arena_missing(arena, length);
    const double memory = first_autocorrelation(deviations, present, length);
    double variance = 1 / (1 - pow(within(memory, MOST_PARTIAL), 2)); /* of a forecast, in innovations */
    for (size_t t = 0; t < length; t++) {
        path[t] = forecast(model, path + t);
        if (present[t] > 0) {
            innovations[t] = (deviations[t] - path[t]) / sqrt(variance);
            path[t] = deviations[t];
            variance = 0;
        }
        variance = 1 + memory * memory * variance;
    }
    const double mean = statistics_mean(innovations, length), sd = statistics_sd(innovations, length);
    for (size_t t = 0; t < length; t++)
        innovations[t] = (innovations[t] - mean) / sd;
    return innovations;
}
