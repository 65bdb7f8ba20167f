#include "pipeline/numerics/statistics.h"

#include "pipeline/base/arena.h"
#include "pipeline/numerics/random.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

size_t statistics_count(const double *values, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += isnan(values[i]) ? 0 : 1;
    return count;
}

double statistics_mean(const double *values, size_t length)
{
    double sum = 0;
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        if (!isnan(values[i])) {
            sum += values[i];
            count++;
        }
    return count ? sum / (double)count : NAN;
}

double statistics_sd(const double *values, size_t length)
{
    const size_t count = statistics_count(values, length);
    const double mean = statistics_mean(values, length);
    double squares = 0;
    for (size_t i = 0; i < length; i++)
        if (!isnan(values[i]))
            squares += (values[i] - mean) * (values[i] - mean);
    return count > 1 ? sqrt(squares / (double)(count - 1)) : NAN;
}

static const Extent no_extent = {INFINITY, -INFINITY};

static void widen(Extent *extent, double value)
{
    if (value < extent->least)
        extent->least = value;
    if (value > extent->most)
        extent->most = value;
}

static bool within_rounding(Extent extent)
{
    return !(extent.most - extent.least > 64 * DBL_EPSILON * fmax(fabs(extent.least), fabs(extent.most)));
}

Extent statistics_extent(const double *values, size_t length)
{
    Extent extent = no_extent;
    for (size_t i = 0; i < length; i++)
        widen(&extent, values[i]);
    return extent.least <= extent.most ? extent : (Extent){NAN, NAN};
}

bool statistics_constant(const double *values, size_t length)
{
    return within_rounding(statistics_extent(values, length));
}

/* Moves to the front the values below the pivot, or with `or_equal` those up to it, and counts them. It has
 * no branch that the values decide. */
static inline size_t partition(double *values, size_t count, double pivot, bool or_equal)
{
    size_t front = 0;
    for (size_t i = 0; i < count; i++) {
        const double value = values[i];
        values[i] = values[front];
        values[front] = value;
        front += or_equal ? value <= pivot : value < pivot;
    }
    return front;
}

/* Gives each of the rising `ranks` the value that sorting would. They lie in first..end-1. */
static void place_ranks(double *values, size_t first, size_t end, const size_t *ranks, size_t count,
                        Random *random)
{
    while (count && end - first > 1) {
        const size_t length = end - first;
        const double a = values[first + random_below(random, length)],
                     b = values[first + random_below(random, length)],
                     c = values[first + random_below(random, length)];
        const double pivot = fmax(fmin(a, b), fmin(fmax(a, b), c));
        const size_t below = first + partition(values + first, length, pivot, false);
        const size_t above = below > first ? below : first + partition(values + first, length, pivot, true);
        size_t lower = 0;
        while (lower < count && ranks[lower] < below)
            lower++;
        place_ranks(values, first, below, ranks, lower, random);
        while (lower < count && ranks[lower] < above)
            lower++;
        first = above;
        ranks += lower;
        count -= lower;
    }
}

void statistics_quantiles(const double *values, size_t length, const double *p, size_t count,
                          double *quantiles)
{
    Arena arena = {0};
    double *const sorted = NEW(&arena, double, length);
    size_t *const ranks = NEW(&arena, size_t, 2 * count), known = 0, wanted = 0;
    for (size_t i = 0; i < length; i++)
        if (!isnan(values[i]))
            sorted[known++] = values[i];
    /* Only the two values around each quantile need their places. */
    for (size_t i = 0; known && i < 2 * count; i++) {
        const size_t rank = (size_t)(p[i / 2] * (double)(known - 1)) + i % 2;
        if (rank < known && (!wanted || rank > ranks[wanted - 1]))
            ranks[wanted++] = rank;
    }
    place_ranks(sorted, 0, known, ranks, wanted,
                &(Random){{0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb}});
    for (size_t i = 0; i < count; i++)
        quantiles[i] = known ? gsl_stats_quantile_from_sorted_data(sorted, 1, known, p[i]) : NAN;
    arena_free(&arena);
}

double statistics_quantile(const double *values, size_t length, double p)
{
    double quantile;
    statistics_quantiles(values, length, &p, 1, &quantile);
    return quantile;
}

/* A power of two, which changes no digit, that keeps squares from overflowing or vanishing. */
static double scale_of(Extent extent)
{
    const double span = extent.most - extent.least;
    return span > 0x1p400 ? 0x1p-600 : span < 0x1p-400 ? 0x1p600 : 1;
}

Correlation statistics_correlation(const double *x, const double *y, size_t length)
{
    size_t n = 0;
    double x_sum = 0, y_sum = 0;
    Extent x_extent = no_extent, y_extent = no_extent;
    for (size_t i = 0; i < length; i++)
        if (!isunordered(x[i], y[i])) {
            n++;
            x_sum += x[i];
            y_sum += y[i];
            widen(&x_extent, x[i]);
            widen(&y_extent, y[i]);
        }
    if (n < 2 || within_rounding(x_extent) || within_rounding(y_extent))
        return (Correlation){n, NAN};

    const double x_mean = x_sum / (double)n, y_mean = y_sum / (double)n;
    const double x_scale = scale_of(x_extent), y_scale = scale_of(y_extent);
    double xx = 0, yy = 0, xy = 0;
    for (size_t i = 0; i < length; i++)
        if (!isunordered(x[i], y[i])) {
            const double dx = (x[i] - x_mean) * x_scale, dy = (y[i] - y_mean) * y_scale;
            xx += dx * dx;
            yy += dy * dy;
            xy += dx * dy;
        }
    const double r = xy / (sqrt(xx) * sqrt(yy));
    return (Correlation){n, fabs(r) > 1 ? copysign(1, r) : r};
}

double statistics_t_test(double t, double df)
{
    if (isnan(t) || !(df > 0))
        return NAN;
    return isinf(t) ? 0 : 2 * gsl_cdf_tdist_Q(fabs(t), df);
}

double statistics_correlation_test(double r, double n)
{
    return statistics_t_test(r * sqrt((n - 2) / ((1 - r) * (1 + r))), n - 2);
}

void statistics_q_values(const double *p, size_t length, double *q)
{
    Arena arena = {0};
    double *const keys = NEW(&arena, double, length);
    size_t *const order = NEW(&arena, size_t, length);
    const size_t tests = statistics_count(p, length);
    for (size_t i = 0; i < length; i++) {
        keys[i] = isnan(p[i]) ? INFINITY : p[i];
        q[i] = NAN;
    }
    gsl_sort_index(order, keys, 1, length);
    double least = 1;
    for (size_t rank = tests; rank > 0; rank--) {
        least = fmin(least, keys[order[rank - 1]] * ((double)tests / (double)rank));
        q[order[rank - 1]] = least;
    }
    arena_free(&arena);
}
