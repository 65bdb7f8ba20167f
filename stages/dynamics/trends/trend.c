#include "stages/dynamics/trends/trend.h"

#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    GRID = 32,
    NEGLIGIBLE = 12 /* in log likelihood, below the best */
};

/* The values that are there, centred and scaled, with their steps. */
typedef struct Observed {
    size_t n;
    double *x, *y;
    long *gap; /* steps since the value before */
} Observed;

typedef struct Whitened {
    double log_weight;
    double t;
} Whitened;

/* Generalised least squares for one coefficient: the restricted likelihood, and the slope's t. */
static Whitened whiten(const Observed *data, double phi)
{
    double oo = 0, ox = 0, oy = 0, xx = 0, xy = 0, yy = 0, log_determinant = 0;
    const double usual_variance = 1 - phi * phi, usual_log = log(usual_variance);
    for (size_t i = 0; i < data->n; i++) {
        const bool usual = i > 0 && data->gap[i] == 1;
        const double carry = usual ? phi : i ? pow(phi, (double)data->gap[i]) : 0;
        const double weight = 1 / (1 - carry * carry), one = 1 - carry;
        const double x = data->x[i] - (i ? carry * data->x[i - 1] : 0);
        const double y = data->y[i] - (i ? carry * data->y[i - 1] : 0);
        log_determinant += usual ? usual_log : -log(weight);
        oo += weight * one * one;
        ox += weight * one * x;
        oy += weight * one * y;
        xx += weight * x * x;
        xy += weight * x * y;
        yy += weight * y * y;
    }
    xx -= ox * ox / oo;
    xy -= ox * oy / oo;
    yy -= oy * oy / oo;
    const double df = (double)data->n - 2, rss = fmax(yy - xy * xy / xx, 1e-28 * yy);
    return (Whitened){.log_weight = -0.5 * (log_determinant + log(oo * xx) + df * log(rss)),
                      .t = xy / sqrt(xx * rss / df)};
}

/* The coefficient is the sine of an angle, on which Jeffreys' prior is flat. */
static double fill_grid(const Observed *data, double from, double to, Whitened *grid)
{
    double best = -INFINITY;
    for (size_t i = 0; i < GRID; i++) {
        grid[i] = whiten(data, sin(from + (to - from) * ((double)i + 0.5) / GRID));
        best = fmax(best, grid[i].log_weight);
    }
    return best;
}

static double averaged_p(const Observed *data)
{
    Whitened grid[GRID];
    double best = fill_grid(data, -M_PI_2, M_PI_2, grid);

    /* A long series has its posterior within a few cells, so the grid is laid again over those. */
    size_t low = 0, high = GRID;
    while (low + 2 < high && grid[low + 1].log_weight < best - NEGLIGIBLE)
        low++;
    while (low + 2 < high && grid[high - 2].log_weight < best - NEGLIGIBLE)
        high--;
    if (high - low < GRID / 2)
        best = fill_grid(data, M_PI * ((double)low / GRID - 0.5), M_PI * ((double)high / GRID - 0.5), grid);

    double total = 0, above = 0, below = 0;
    for (size_t i = 0; i < GRID; i++) {
        const double weight = exp(grid[i].log_weight - best);
        const double tail = gsl_cdf_tdist_Q(fabs(grid[i].t), (double)data->n - 2);
        total += weight;
        below += weight * (grid[i].t > 0 ? tail : 1 - tail);
        above += weight * (grid[i].t > 0 ? 1 - tail : tail);
    }
    return 2 * fmin(above, below) / total;
}

static Observed observed(Arena *arena, const double *values, size_t length, const Trend *trend)
{
    Observed data = {.x = NEW(arena, double, trend->n),
                     .y = NEW(arena, double, trend->n),
                     .gap = NEW(arena, long, trend->n)};
    const double mean = statistics_mean(values, length), sd = statistics_sd(values, length);
    for (size_t step = trend->first, before = step; step <= trend->last; step++) {
        if (isnan(values[step]))
            continue;
        data.x[data.n] = (double)(step - trend->first) / (double)(trend->last - trend->first) - 0.5;
        data.y[data.n] = (values[step] - mean) / sd;
        data.gap[data.n++] = (long)(step - before);
        before = step;
    }
    return data;
}

bool trend_fit(Arena *arena, const double *when, const double *values, size_t length, Trend *trend)
{
    *trend =
        (Trend){.n = statistics_count(values, length), .se = NAN, .r2 = NAN, .p = NAN, .p_adjusted = NAN};
    if (trend->n < TREND_FEWEST)
        return false;
    while (isnan(values[trend->first]))
        trend->first++;
    for (trend->last = length - 1; isnan(values[trend->last]);)
        trend->last--;
    if (statistics_constant(values, length)) {
        trend->start = trend->end = values[trend->first];
        return true;
    }

    LinearFit fit;
    const LinearModel model = {.rows = length, .y = values, .predictors = &when, .predictor_count = 1};
    if (!least_squares_fit(arena, &model, &fit))
        return false;
    trend->slope = fit.estimate[1];
    trend->se = fit.se[1];
    trend->r2 = fit.r2;
    trend->p = fit.p[1];
    trend->start = values[trend->first] - fit.residuals[trend->first];
    trend->end = values[trend->last] - fit.residuals[trend->last];
    if (trend->n >= TREND_FEWEST_JUDGED) {
        const Observed data = observed(arena, values, length, trend);
        trend->p_adjusted = fmax(trend->p, averaged_p(&data));
    }
    return true;
}
