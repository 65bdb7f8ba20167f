#include "stages/dynamics/drivers/surrogates/volatility.h"

#include "stages/dynamics/drivers/surrogates/trend_cycle.h"

#include <math.h>

enum {
    ROUNDS = 6
};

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
