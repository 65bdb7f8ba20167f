#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/forecast/members.h"

#include <math.h>

enum {
    RATES = 10,
    MEAN_STEPS = 25, /* that a series returns to the mean of */
    DRIFT_STEPS = 10,
};

/* An error counts this much less for each step that it lies back. */
#define DISCOUNT 0.95
#define DAMPING 0.8
#define DRIFT_SHARE 0.5

/* The levels of all rates of smoothing, each weighed by its likelihood under Laplace errors. */
static double smoothed_level(const double *values, size_t length)
{
    double levels[RATES], errors[RATES], count = 0, least = INFINITY;
    for (size_t k = 0; k < RATES; k++) {
        double level = NAN, error = 1e-100;
        count = 0;
        for (size_t t = 0; t < length; t++) {
            const double miss = values[t] - level;
            if (isnan(miss)) {
                level = isnan(level) ? values[t] : level;
                continue;
            }
            error = DISCOUNT * error + fabs(miss) + 1e-100;
            count = DISCOUNT * count + 1;
            level += (double)(k + 1) / RATES * miss;
        }
        levels[k] = level;
        least = fmin(least, errors[k] = error);
    }
    double sum = 0, total = 0;
    for (size_t k = 0; k < RATES; k++) {
        const double weight = pow(least / errors[k], count);
        sum += weight * levels[k];
        total += weight;
    }
    return sum / total;
}

/* The median of the slopes between any two of the values. */
static double drift_of(const double *values, size_t length)
{
    double slopes[DRIFT_STEPS * DRIFT_STEPS] = {0};
    size_t count = 0;
    for (size_t t = 1; t < length; t++)
        for (size_t s = 0; s < t; s++)
            slopes[count++] = (values[t] - values[s]) / (double)(t - s);
    const double drift = statistics_quantile(slopes, count, 0.5);
    return isnan(drift) ? 0 : drift;
}

/* The correlation of neighbours, less its bias in a short series (Kendall 1954). */
static double memory_of(const double *values, size_t length)
{
    const Correlation seen = statistics_correlation(values, values + 1, length - 1);
    return isnan(seen.r) ? 1 : fmax(0, fmin(1, seen.r + (1 + 3 * seen.r) / (double)seen.n));
}

void forecast_simple(__attribute__((unused)) Arena *arena, const History *history, size_t horizon,
                     double *ahead)
{
    const double *const end = history->values + history->length;
    const size_t recent = history->length < MEAN_STEPS ? history->length : MEAN_STEPS;
    const size_t latest = history->length < DRIFT_STEPS ? history->length : DRIFT_STEPS;
    const double last = end[-1], level = smoothed_level(history->values, history->length);
    const double mean = statistics_mean(end - recent, recent), memory = memory_of(end - recent, recent);
    double drift = DRIFT_SHARE * drift_of(end - latest, latest), drifted = level, returned = last;
    for (size_t h = 0; h < horizon; h++) {
        drift *= DAMPING;
        drifted += drift;
        returned = mean + memory * (returned - mean);
        ahead[h] = (last + level + drifted + returned) / 4;
    }
}
