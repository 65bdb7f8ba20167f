#include "stages/dynamics/trends/lagged_correlation.h"

#include "pipeline/numerics/fourier.h"

#include <math.h>
#include <stdlib.h>

enum {
    MANY_LAGS = 100, /* from here on, twelve transforms cost less than a pass for each lag */
    POWERS = 3,      /* of a series: its mask, its values, their squares */
    FEWEST_PAIRS = 4
};

static Correlation lagged_correlation(SeriesPair pair, long lag)
{
    const size_t shift = (size_t)labs(lag);
    if (shift >= pair.length)
        return (Correlation){.r = NAN};
    return statistics_correlation(pair.follower + (lag > 0 ? shift : 0), pair.leader + (lag > 0 ? 0 : shift),
                                  pair.length - shift);
}

typedef struct Spectra {
    double complex *of_power[POWERS];
} Spectra;

/* Of the standardised series, with zeros for gaps and as padding. */
static Spectra transform(Arena *arena, const double *values, size_t length, size_t padded)
{
    const double mean = statistics_mean(values, length), sd = statistics_sd(values, length);
    double *const work = NEW(arena, double, padded);
    Spectra spectra;
    for (size_t power = 0; power < POWERS; power++) {
        for (size_t t = 0; t < length; t++)
            work[t] = isnan(values[t]) ? 0 : power ? work[t] * (values[t] - mean) / sd : 1;
        spectra.of_power[power] = NEW(arena, double complex, padded / 2 + 1);
        fourier_forward(work, padded, spectra.of_power[power]);
    }
    return spectra;
}

static const double *cross_sums(Arena *arena, const double complex *follower, const double complex *leader,
                                size_t padded)
{
    double complex *const product = NEW(arena, double complex, padded / 2 + 1);
    for (size_t i = 0; i <= padded / 2; i++)
        product[i] = follower[i] * conj(leader[i]);
    double *const sums = NEW(arena, double, padded);
    fourier_inverse(product, padded, sums);
    return sums;
}

static void by_transforms(Arena *arena, SeriesPair pair, const long *lags, size_t count, Correlation *results)
{
    size_t padded = 2;
    while (padded < 2 * pair.length)
        padded *= 2;
    const Spectra follower = transform(arena, pair.follower, pair.length, padded);
    const Spectra leader = transform(arena, pair.leader, pair.length, padded);
    const double *sums[POWERS][POWERS];
    for (size_t i = 0; i < POWERS; i++)
        for (size_t j = 0; i + j < POWERS; j++)
            sums[i][j] = cross_sums(arena, follower.of_power[i], leader.of_power[j], padded);

    /* Rounding in a transform is in proportion to the whole series, so a lag whose pairs vary little beside
     * that is computed directly. */
    const double trusted = 1e-4 * (double)pair.length;
    for (size_t i = 0; i < count; i++) {
        const size_t shift = (size_t)labs(lags[i]) < pair.length ? (size_t)labs(lags[i]) : pair.length;
        const size_t at = lags[i] < 0 ? padded - shift : shift;
        const double n = round(sums[0][0][at]), y = sums[1][0][at], x = sums[0][1][at];
        const double yy = sums[2][0][at] - y * y / n, xx = sums[0][2][at] - x * x / n;
        results[i] =
            n >= FEWEST_PAIRS && xx > trusted && yy > trusted
                ? (Correlation){(size_t)n, fmax(-1, fmin(1, (sums[1][1][at] - x * y / n) / sqrt(xx * yy)))}
                : lagged_correlation(pair, lags[i]);
    }
}

void lagged_correlations(Arena *arena, SeriesPair pair, const long *lags, size_t count, Correlation *results)
{
    if (count >= MANY_LAGS && !statistics_constant(pair.follower, pair.length) &&
        !statistics_constant(pair.leader, pair.length)) {
        by_transforms(arena, pair, lags, count, results);
        return;
    }
    for (size_t i = 0; i < count; i++)
        results[i] = lagged_correlation(pair, lags[i]);
}

double *autocorrelations(Arena *arena, const double *values, size_t length, size_t count)
{
    Arena scratch = {0};
    long *const lags = NEW(&scratch, long, count);
    for (size_t i = 0; i < count; i++)
        lags[i] = (long)i + 1;
    Correlation *const found = NEW(&scratch, Correlation, count);
    lagged_correlations(&scratch, (SeriesPair){values, values, length}, lags, count, found);
    double *const r = NEW(arena, double, count);
    for (size_t i = 0; i < count; i++)
        r[i] = found[i].n >= FEWEST_PAIRS && !isnan(found[i].r) ? found[i].r : 0;
    arena_free(&scratch);
    return r;
}

double effective_pairs(const double *first, const double *second, size_t n)
{
    double sum = 0;
    for (size_t i = 0; i < n / 5; i++)
        sum += first[i] * second[i];
    return (double)n / (1 + 2 * fmax(sum, 0));
}
