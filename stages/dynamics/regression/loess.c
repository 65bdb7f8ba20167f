#include "stages/dynamics/regression/loess.h"

#include <gsl/gsl_sort.h>
#include <math.h>

typedef struct Points {
    size_t n;
    double *x, *y; /* by rising x */
    double *weights;
} Points;

/* One row of the smoother matrix, summed up. */
typedef struct LocalFit {
    double fitted;
    double leverage; /* the weight of a point at this very x */
    double squares;  /* of all points' weights */
} LocalFit;

/* The nearest points are a run of the sorted ones. Moves `from` right to where that run starts, and gives the
 * distance of its far end. */
static double reach(const Points *points, double at, size_t *from)
{
    const size_t span = points->n * 3 / 4;
    const double *const x = points->x;
    while (*from + span < points->n && x[*from + span] - at <= at - x[*from])
        ++*from;
    return fmax(at - x[*from], x[*from + span - 1] - at);
}

/* The polynomial in u whose values, times the points' weights, are the smoother's row. The basis 1, u, u^2 is
 * made orthogonal; where ties leave too few distinct x for a term, it is dropped. */
static void kernel_polynomial(const double *moments, double *polynomial)
{
    const double mean = moments[1] / moments[0], spread = moments[2] - mean * moments[1];
    polynomial[0] = 1 / moments[0];
    polynomial[1] = polynomial[2] = 0;
    if (!(spread > 1e-10 * moments[2]))
        return;
    polynomial[0] += mean * mean / spread;
    polynomial[1] -= mean / spread;

    const double slope = (moments[3] - mean * moments[2]) / spread;
    const double offset = moments[2] / moments[0] - slope * mean;
    const double curvature = moments[4] - slope * moments[3] - offset * moments[2];
    if (!(curvature > 1e-10 * moments[4]))
        return;
    polynomial[0] += offset * offset / curvature;
    polynomial[1] += offset * slope / curvature;
    polynomial[2] = -offset / curvature;
}

static LocalFit fit_at(const Points *points, double at, size_t *from)
{
    const double distance = reach(points, at, from), scale = distance > 0 ? 1 / distance : 0;
    size_t first = *from, end = first + points->n * 3 / 4;
    while (first > 0 && points->x[first - 1] == at)
        first--;

    double moments[5] = {0}, polynomial[3];
    for (size_t i = first; i < end; i++) {
        const double gap = points->x[i] - at, u = gap * scale;
        const double near = gap != 0 && fabs(gap) >= distance ? 0 : 1 - fabs(u * u * u);
        double term = points->weights[i] = near * near * near;
        for (size_t power = 0; power < COUNT_OF(moments); power++) {
            moments[power] += term;
            term *= u;
        }
    }
    kernel_polynomial(moments, polynomial);

    LocalFit fit = {.leverage = polynomial[0]};
    for (size_t i = first; i < end; i++) {
        const double u = (points->x[i] - at) * scale;
        const double share = points->weights[i] * (polynomial[0] + u * (polynomial[1] + u * polynomial[2]));
        fit.fitted += share * points->y[i];
        fit.squares += share * share;
    }
    return fit;
}

static LocalFit *fit_all(Arena *arena, const Points *points, const Loess *curve)
{
    LocalFit *const fits = NEW(arena, LocalFit, curve->count);
    const double *const x = curve->x;
    const size_t last = curve->count - 1;
    /* Exact fits are close both in rank and in x, so that a sparse tail is followed too. */
    const size_t stride = curve->count > LOESS_MOST_EXACT ? curve->count / (LOESS_MOST_EXACT / 4) : 1;
    const double widest = (x[last] - x[0]) * 4 / LOESS_MOST_EXACT;
    for (size_t i = 0, before = 0, from = 0; i <= last; i++) {
        if (i > 0 && i < last && i - before < stride && x[i + 1] - x[before] < widest)
            continue;
        fits[i] = fit_at(points, x[i], &from);
        for (size_t j = before + 1; j < i; j++) {
            const double far = (x[j] - x[before]) / (x[i] - x[before]), near = 1 - far;
            fits[j] = (LocalFit){near * fits[before].fitted + far * fits[i].fitted,
                                 near * fits[before].leverage + far * fits[i].leverage,
                                 near * fits[before].squares + far * fits[i].squares};
        }
        before = i;
    }
    return fits;
}

bool loess_fit(Arena *arena, const double *x, const double *y, size_t length, Loess *curve)
{
    Points points = {.x = NEW(arena, double, length),
                     .y = NEW(arena, double, length),
                     .weights = NEW(arena, double, length)};
    for (size_t i = 0; i < length; i++)
        if (!isnan(x[i]) && !isnan(y[i])) {
            points.x[points.n] = x[i];
            points.y[points.n++] = y[i];
        }
    gsl_sort2(points.x, 1, points.y, 1, points.n);
    *curve = (Loess){.n = points.n, .x = NEW(arena, double, points.n)};
    for (size_t i = 0; i < points.n; i++)
        if (i == 0 || points.x[i] != points.x[i - 1])
            curve->x[curve->count++] = points.x[i];
    if (curve->n < LOESS_FEWEST || curve->count < LOESS_FEWEST_DISTINCT)
        return false;

    const LocalFit *const fits = fit_all(arena, &points, curve);
    double rss = 0, df = 0;
    for (size_t i = 0, at = 0; i < points.n; i++) {
        if (points.x[i] != curve->x[at])
            at++;
        rss += (points.y[i] - fits[at].fitted) * (points.y[i] - fits[at].fitted);
        df += 1 - 2 * fits[at].leverage + fits[at].squares;
    }
    curve->sigma = df > 1e-6 ? sqrt(rss / df) : NAN;
    curve->fitted = NEW(arena, double, curve->count);
    curve->se = NEW(arena, double, curve->count);
    for (size_t i = 0; i < curve->count; i++) {
        curve->fitted[i] = fits[i].fitted;
        curve->se[i] = curve->sigma * sqrt(fits[i].squares);
    }
    return true;
}
