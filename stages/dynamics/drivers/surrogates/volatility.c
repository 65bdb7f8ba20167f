#include "stages/dynamics/drivers/surrogates/volatility.h"

#include "stages/dynamics/drivers/surrogates/trend_cycle.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    ROUNDS = 6,
    LEAST_YEARS = 3,
};

/* A season's variance is drawn toward that of all, as if by so many more values. */
#define COMMON_WEIGHT 0.5
#define UNEVEN 0.01

/* The curve stays within this factor of its mean, on the log scale. */
#define MOST_LOG_FACTOR 1.2

/* A gamma regression with a log link on time, by Fisher's scoring. */
double *volatility_fit(Arena *arena, const double *innovations, size_t length)
{
    Arena scratch = {0};
    const Basis basis = trend_basis(&scratch, (TrendCycle){.degree = 1}, innovations, length);
    double *const logs = NEW(arena, double, length), *const sizes = NEW(&scratch, double, length);
    for (int round = 0; round < ROUNDS; round++) {
        double total = 0, count = 0;
        for (size_t t = 0; t < length; t++)
            if (!isnan(innovations[t])) {
                total += sizes[t] = fabs(innovations[t]) * exp(-logs[t]);
                count++;
            }
        for (size_t j = 1; j < basis.count && total > 0; j++) {
            const double *const vector = basis_vector(&basis, j);
            const double step = dot_product(vector, sizes, length) * count / total;
            for (size_t t = 0; t < length; t++)
                logs[t] = fmax(-MOST_LOG_FACTOR, fmin(MOST_LOG_FACTOR, logs[t] + step * vector[t]));
        }
    }
    for (size_t t = 0; t < length; t++)
        logs[t] = t > 0 && isnan(innovations[t]) ? logs[t - 1] : exp(logs[t]);
    arena_free(&scratch);
    return logs;
}

double *volatility_by_season(Arena *arena, const double *deviations, const double *present, size_t length,
                             double period)
{
    const size_t seasons =
        period >= 2 && period == floor(period) && (double)length >= LEAST_YEARS * period ? (size_t)period : 1;
    const double variance =
        dot_product(deviations, deviations, length) / dot_product(present, present, length);
    double *const sizes = NEW(arena, double, length);
    double contrast = 0; /* Bartlett's statistic */
    for (size_t season = 0; season < seasons; season++) {
        double squares = COMMON_WEIGHT, count = COMMON_WEIGHT;
        for (size_t t = season; t < length; t += seasons) {
            squares += deviations[t] * deviations[t] / variance;
            count += present[t];
        }
        for (size_t t = season; t < length; t += seasons)
            sizes[t] = sqrt(squares / count);
        contrast -= (count - COMMON_WEIGHT) * log(squares / count);
    }
    /* Sizes that differ by chance would only blur the series' memory. */
    if (seasons == 1 || gsl_cdf_chisq_Q(fmax(0, contrast), (double)(seasons - 1)) > UNEVEN)
        for (size_t t = 0; t < length; t++)
            sizes[t] = 1;
    return sizes;
}
