#include "stages/dynamics/drivers/surrogates/trend_cycle.h"

#include <math.h>
#include <string.h>

void trend_add_power(Basis *basis, size_t degree, const double *weights, double *scratch)
{
    const double step = 2 / (double)basis->length;
    const int length = (int)basis->length;
    memcpy(scratch, weights, basis->length * sizeof *scratch);
    for (size_t k = 0; k < degree; k++)
#pragma omp simd
        for (int t = 0; t < length; t++)
            scratch[t] *= t * step - 1;
    basis_add(basis, scratch);
}

void trend_add_harmonic(Basis *basis, double period, const double *weights, double *scratch)
{
    /* An eighth of a turn keeps both columns away from zero at a period of 2, where one repeats the other. */
    for (int sign = -1; sign <= 1; sign += 2) {
        for (size_t t = 0; t < basis->length; t++)
            scratch[t] = weights[t] * cos(2 * M_PI * (fmod((double)t, period) / period + sign / 8.0));
        basis_add(basis, scratch);
    }
}

void trend_add_cycle(Basis *basis, Cycle cycle, const double *weights, double *scratch)
{
    for (size_t k = 1; k <= cycle.harmonics; k++)
        trend_add_harmonic(basis, cycle.period / (double)k, weights, scratch);
}

Basis trend_basis(Arena *arena, TrendCycle trend, const double *values, size_t length)
{
    Basis basis = basis_begin(arena, length, 1 + trend.degree + 2 * (trend.cycle.harmonics + trend.drifts));
    double *const weights = NEW(arena, double, length), *const scratch = NEW(arena, double, length);
    for (size_t t = 0; t < length; t++)
        weights[t] = !isnan(values[t]);
    for (size_t degree = 0; degree <= trend.degree; degree++)
        trend_add_power(&basis, degree, weights, scratch);
    trend_add_cycle(&basis, trend.cycle, weights, scratch);
    if (trend.drifts) {
        for (size_t t = 0; t < length; t++)
            weights[t] *= 2 * (double)t / (double)length - 1;
        trend_add_harmonic(&basis, trend.cycle.period, weights, scratch);
    }
    return basis;
}

double *trend_deviations(Arena *arena, const Basis *trend, const double *values)
{
    double *const deviations = NEW(arena, double, trend->length);
    for (size_t t = 0; t < trend->length; t++)
        deviations[t] = isnan(values[t]) ? 0 : values[t];
    basis_remove(trend, 0, deviations);
    return deviations;
}
