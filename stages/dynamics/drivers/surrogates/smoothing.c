#include "stages/dynamics/drivers/surrogates/smoothing.h"

#include "pipeline/base/error.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>
#include <stdlib.h>

enum {
    ORDER = 26, /* of the predictors that stand in for a model */
    VALUES_PER_WIDTH = 3,
};

static const size_t widths[] = {2, 3, 4, 5, 6, 7, 10, MOST_WIDTH};
static const double memories[] = {0, 0.3, 0.6, 0.8};

/* The rivals' partial autocorrelations. */
static const double firsts[] = {0.2, 0.5, 0.7, 0.85, 0.95}, seconds[] = {0.25, 0, -0.3, -0.6};

/* Rounding and a change of scale add noise: this share of the innovations' variance. */
#define NUGGET 0.02

/* Neighbours in a running mean are more alike than this. */
#define LEAST_LIKENESS 0.2

/* The best linear forecasts from the last 0, 1 ... ORDER values, by Levinson's recursion. */
typedef struct Predictors {
    double weights[ORDER + 1][ORDER];
    double precision[ORDER + 1]; /* one over the standard deviation of the error */
    double log_precision[ORDER + 1];
    size_t order; /* beyond which nothing is gained */
} Predictors;

static void predictors_from(const double *covariances, size_t order, Predictors *out)
{
    double variance = covariances[0];
    out->order = order;
    for (size_t k = 0;; k++) {
        out->precision[k] = 1 / sqrt(variance);
        out->log_precision[k] = log(out->precision[k]);
        if (k == order)
            return;
        double partial = covariances[k + 1];
        for (size_t j = 0; j < k; j++)
            partial -= out->weights[k][j] * covariances[k - j];
        partial /= variance;
        for (size_t j = 0; j < k; j++)
            out->weights[k + 1][j] = out->weights[k][j] - partial * out->weights[k][k - 1 - j];
        out->weights[k + 1][k] = partial;
        variance *= 1 - partial * partial;
    }
}

static void predictors_of_sum(size_t width, double memory, Predictors *out)
{
    double decay[2 * ORDER] = {1 / (1 - memory * memory)}, covariances[ORDER + 1] = {NUGGET};
    for (size_t k = 1; k < COUNT_OF(decay); k++)
        decay[k] = memory * decay[k - 1];
    for (long lag = 0; lag <= ORDER; lag++)
        for (long apart = 1 - (long)width; apart < (long)width; apart++)
            covariances[lag] += (double)((long)width - labs(apart)) * decay[labs(lag + apart)];
    predictors_from(covariances, ORDER, out);
}

/* Each stretch between gaps starts afresh. Gives the log of the transformation's determinant. */
static double whiten(const Predictors *predictors, const double *values, const double *present, size_t length,
                     double *white)
{
    double determinant = 0;
    for (size_t t = 0, known = 0; t < length; t++) {
        if (!(present[t] > 0)) {
            white[t] = 0;
            known = 0;
            continue;
        }
        double error = values[t];
        for (size_t j = 0; j < known; j++)
            error -= predictors->weights[known][j] * values[t - 1 - j];
        white[t] = error * predictors->precision[known];
        determinant += predictors->log_precision[known];
        known += known < predictors->order;
    }
    return determinant;
}

typedef struct Evidence {
    const double *deviations, *present;
    const Basis *trend;
    Basis whitened;
    double *white; /* the last model's residuals */
    double count;
} Evidence;

/* The restricted log likelihood, which allows for the trend that was fitted. */
static double likelihood_of(Evidence *evidence, const Predictors *predictors)
{
    const size_t length = evidence->trend->length;
    double *const white = evidence->white, sum = 0;
    evidence->whitened.count = 0;
    for (size_t j = 0; j < evidence->trend->count; j++) {
        whiten(predictors, basis_vector(evidence->trend, j), evidence->present, length, white);
        if (basis_add(&evidence->whitened, white))
            sum -= log(fabs(
                dot_product(white, basis_vector(&evidence->whitened, evidence->whitened.count - 1), length)));
    }
    sum += whiten(predictors, evidence->deviations, evidence->present, length, white);
    basis_remove(&evidence->whitened, 0, white);
    return sum -
           (evidence->count - (double)evidence->trend->count) / 2 * log(dot_product(white, white, length));
}

static double log_mean_exp(const double *logs, size_t count)
{
    const double most = statistics_extent(logs, count).most;
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += exp(logs[i] - most);
    return most + log(sum / (double)count);
}

static double rivals_likelihood(Evidence *evidence, Predictors *predictors)
{
    double logs[COUNT_OF(firsts) * COUNT_OF(seconds)];
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        const double first = firsts[i % COUNT_OF(firsts)], second = seconds[i / COUNT_OF(firsts)];
        predictors_from((const double[]){1, first, first * first + second * (1 - first * first)}, 2,
                        predictors);
        logs[i] = likelihood_of(evidence, predictors);
    }
    return log_mean_exp(logs, COUNT_OF(logs));
}

/* Sets `best` to the likeliest of the running sums. */
static double sums_likelihood(Evidence *evidence, Predictors *predictors, size_t only, Autoregression *best)
{
    double logs[COUNT_OF(widths) * COUNT_OF(memories)], most = -INFINITY;
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        const size_t width = widths[i / COUNT_OF(memories)];
        const double memory = memories[i % COUNT_OF(memories)];
        if (only ? width != only : count && (double)(VALUES_PER_WIDTH * width) > evidence->count)
            continue;
        predictors_of_sum(width, memory, predictors);
        const double own = logs[count++] = likelihood_of(evidence, predictors);
        if (own > most) {
            most = own;
            *best = (Autoregression){1, {memory}, width - 1};
        }
    }
    return log_mean_exp(logs, count);
}

bool smoothing_fit(const double *deviations, const double *present, const Basis *trend, size_t width,
                   double odds, Autoregression *model, double *innovations)
{
    const size_t length = trend->length;
    if (width == 1)
        return false;
    if (width == ANY_WIDTH && !(dot_product(deviations, deviations + 1, length - 1) >
                                LEAST_LIKENESS * dot_product(deviations, deviations, length)))
        return false;
    Arena arena = {0};
    Predictors *const predictors = NEW(&arena, Predictors, 1);
    Evidence evidence = {deviations,
                         present,
                         trend,
                         basis_begin(&arena, length, trend->count),
                         NEW(&arena, double, length),
                         dot_product(present, present, length)};
    Autoregression best = {0};
    const double sums = sums_likelihood(&evidence, predictors, width, &best);
    const bool smoothed = width != ANY_WIDTH || sums + log(odds) > rivals_likelihood(&evidence, predictors);
    if (smoothed) {
        *model = best;
        predictors_of_sum(1 + best.summed, best.coefficients[0], predictors);
        likelihood_of(&evidence, predictors);
        for (size_t t = 0; t < length; t++)
            innovations[t] = present[t] > 0 ? evidence.white[t] : NAN;
        const double mean = statistics_mean(innovations, length), sd = statistics_sd(innovations, length);
        for (size_t t = 0; t < length; t++)
            innovations[t] = (innovations[t] - mean) / sd;
    }
    arena_free(&arena);
    return smoothed;
}
