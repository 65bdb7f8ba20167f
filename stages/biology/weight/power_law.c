#include "stages/biology/weight/power_law.h"

#include "pipeline/numerics/optimise.h"

#include <math.h>

enum {
    SCAN_STEPS = 12
};

static const double reach = 3;

typedef struct Points {
    size_t rows;
    const double *logs, *y, *counts;
} Points;

/* The sums over x^b, with which the best a follows from b. */
typedef struct Sums {
    double n, yy, py, pp, ppl, ppll;
} Sums;

static Sums sums_at(const Points *points, double b)
{
    Sums sums = {0};
    for (size_t i = 0; i < points->rows; i++) {
        const double power = exp(b * points->logs[i]), count = points->counts[i],
                     square = count * power * power;
        sums.n += count;
        sums.yy += count * points->y[i] * points->y[i];
        sums.py += count * power * points->y[i];
        sums.pp += square;
        sums.ppl += square * points->logs[i];
        sums.ppll += square * points->logs[i] * points->logs[i];
    }
    return sums;
}

static double rss_at(const void *points, double b)
{
    const Sums sums = sums_at(points, b);
    return fmax(sums.yy - sums.py * sums.py / sums.pp, 0);
}

bool power_law_fit(Arena *arena, size_t rows, const double *x, const double *y, const double *counts,
                   double near, PowerLaw *law)
{
    const Points points = {rows, logarithms(arena, x, rows), y, counts};
    const double b = optimise_lowest((Curve){rss_at, &points}, near - reach, near + reach, SCAN_STEPS);
    if (!(fabs(b - near) < 0.999 * reach))
        return false;
    const Sums sums = sums_at(&points, b);
    const double a = sums.py / sums.pp, df = sums.n - 2, variance = rss_at(&points, b) / df;
    const double determinant = sums.pp * sums.ppll - sums.ppl * sums.ppl;
    *law = (PowerLaw){estimate_from_se(a, sqrt(variance * sums.ppll / determinant), df),
                      estimate_from_se(b, sqrt(variance * sums.pp / determinant) / a, df), sqrt(variance)};
    return true;
}

Covariance lines_compare(const CountedLine *lines, size_t count, const CountedLine *single)
{
    double sxx = 0, sxy = 0, separate = 0, bent = 0;
    for (size_t i = 0; i < count; i++) {
        sxx += lines[i].sxx;
        sxy += lines[i].sxx * lines[i].slope.value;
        separate += lines[i].rss;
    }
    for (size_t i = 0; i < count; i++)
        bent += lines[i].sxx * pow(lines[i].slope.value - sxy / sxx, 2);
    const double groups = (double)count;
    return (Covariance){nested_test(separate + bent, separate, groups - 1, single->n - 2 * groups),
                        nested_test(single->rss, separate + bent, groups - 1, single->n - groups - 1)};
}
