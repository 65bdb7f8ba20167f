/* The constants here did best on real catch and survey series, where the last value is hard to beat. */
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/forecast/members.h"

#include <math.h>

enum {
    RATES = 10,
    MEAN_STEPS = 15, /* that a series returns to the mean of */
};

/* Rates of smoothing run from this one up, by tenths. One above 1 carries on a part of the last change. */
#define LEAST_RATE 0.3

/* An error counts this much less for each step that it lies back. */
#define DISCOUNT 0.95

#define RETURN_SHARE 0.15

/* A logarithm is smoothed as a square root would be, so that one very poor year does not drag the level down.
 */
static double pull(double rate, double miss, bool logged)
{
    return logged && rate < 1 ? 2 * log1p(rate * expm1(miss / 2)) : rate * miss;
}

/* The levels of all rates, each weighed by its likelihood under Laplace errors. */
static double smoothed_level(const History *history)
{
    double levels[RATES], errors[RATES], count = 0, least = INFINITY;
    for (size_t k = 0; k < RATES; k++) {
        double level = NAN, error = 1e-100;
        count = 0;
        for (size_t t = 0; t < history->length; t++) {
            const double miss = history->values[t] - level;
            if (isnan(miss)) {
                level = isnan(level) ? history->values[t] : level;
                continue;
            }
            error = DISCOUNT * error + fabs(miss) + 1e-100;
            count = DISCOUNT * count + 1;
            level += pull(LEAST_RATE + (double)k / 10, miss, history->logged);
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

void forecast_simple(__attribute__((unused)) Arena *arena, const History *history, size_t horizon,
                     double *ahead)
{
    const size_t count = history->length < MEAN_STEPS ? history->length : MEAN_STEPS;
    const double *const recent = history->values + history->length - count;
    const double level = smoothed_level(history), mean = statistics_mean(recent, count);
    const double seen = statistics_correlation(recent, recent + 1, count - 1).r,
                 memory = isnan(seen) ? 1 : fmax(0, seen);
    double returned = recent[count - 1];
    for (size_t h = 0; h < horizon; h++) {
        returned = mean + memory * (returned - mean);
        ahead[h] = level + RETURN_SHARE * (returned - level);
    }
}
