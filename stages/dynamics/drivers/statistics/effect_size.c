#include "stages/dynamics/drivers/statistics/effect_size.h"

#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* A low and a high value of the driver are the quantiles this far from its ends. */
#define TAIL 0.1

/* A parabola turns within the data only if this share of their range lies on each side. */
#define TURN_MARGIN 0.15

/* The t value that a term needs to describe a link that only cross mapping found. */
#define CLEAR 2.0

/* The curves at one lag are so alike that they count as this many separate tries. */
#define TRIES_PER_LAG 2.0

/* The scaled response is slope x + bend x², or slope step(x), for the scaled driver x. */
typedef struct Curve {
    const ResponseCurve *curve;
    double slope, bend;
    bool clear;
    double covariance[3]; /* of slope with slope, slope with bend, and bend with bend */
    double reach;         /* of its interval, in standard errors */
} Curve;

/* Normal equations for two columns, summed over the areas, each in units of its own error. */
typedef struct Moments {
    double xx, xz, zz, xy, zy;
    double df;
} Moments;

static const ResponseCurve parabola = {CURVE_CURVED, 1, 0, 0};

static double *free_column(Arena *arena, const Search *search, const ResponseCurve *curve, size_t lag)
{
    double *const column = batch_driver_column(arena, search, curve, lag);
    for (size_t r = 0; r < search->row_count; r++)
        column[r] *= search->weights[r];
    basis_remove(&search->baselines[0].basis, 0, column);
    return column;
}

static void add_moments(Moments *sums, const Search *search, const ResponseCurve *curve, size_t lag)
{
    const Baseline *const baseline = &search->baselines[0];
    const size_t rows = search->row_count;
    Arena arena = {0};
    const ResponseCurve line = {CURVE_LINEAR, 1, .passing = curve->passing},
                        square = {CURVE_CURVED, 1, .passing = curve->passing};
    const double *const x = free_column(&arena, search, curve->kind == CURVE_CURVED ? &line : curve, lag);
    const double *const z = free_column(&arena, search, &square, lag);
    const double precision = (double)baseline->df / (baseline->size * baseline->size);
    sums->df += (double)baseline->df;
    sums->xx += precision * dot_product(x, x, rows);
    sums->xz += precision * dot_product(x, z, rows);
    sums->zz += precision * dot_product(z, z, rows);
    sums->xy += precision * baseline->size * dot_product(x, baseline->residuals, rows);
    sums->zy += precision * baseline->size * dot_product(z, baseline->residuals, rows);
    arena_free(&arena);
}

static bool takes_part(const Search *search, size_t position)
{
    return search->pairs[position] && search->baselines[0].size > 0;
}

/* Bonferroni's bound over the search. Areas that are correlated need more, which their surrogates show: the
 * joint Bayes factor of a hypothesis is its prior times exp(z² / 2) / sqrt(1 + df). */
static double reach_of(const SurrogateTest *test, const TestOutcome *result, double df)
{
    const double tries = TRIES_PER_LAG * (double)result->lags;
    const double bound = gsl_cdf_tdist_Qinv(SIGNIFICANT / 2 / tries, fmax(1, df - 1));
    return test->count > 1 ? fmax(bound, sqrt(2 * (result->critical + log(tries)) + log1p(df))) : bound;
}

static Curve fit_curve(const SurrogateTest *test, const TestOutcome *result, const ResponseCurve *curve,
                       size_t position)
{
    Moments m = {0};
    for (size_t a = 0; a < test->count; a++)
        if (takes_part(&test->searches[a], position))
            add_moments(&m, &test->searches[a], curve, test->searches->pair.lags[position]);
    const double determinant = m.xx * m.zz - m.xz * m.xz;
    const double reach = reach_of(test, result, m.df), width = (double)curve->width;
    /* A driver with two values has no parabola. */
    if (curve->kind != CURVE_CURVED || !(determinant > 1e-8 * m.xx * m.zz) || !(m.zz > 1e-8 * m.xx)) {
        const double explained = m.xy * m.xy / m.xx, error = fmax(0, m.df - explained) / (m.df - 1);
        return (Curve){
            curve, m.xy / m.xx * width, 0, explained > CLEAR * CLEAR, {error * width * width / m.xx}, reach};
    }
    const double slope = (m.zz * m.xy - m.xz * m.zy) / determinant;
    const double bend = (m.xx * m.zy - m.xz * m.xy) / determinant;
    const double explained = slope * m.xy + bend * m.zy,
                 error = fmax(0, m.df - explained) / (m.df - 2) / determinant;
    return (Curve){
        curve, slope, bend, explained > 2 * CLEAR * CLEAR, {error * m.zz, -error * m.xz, error * m.xx},
        reach};
}

static double curve_at(const Curve *curve, double x)
{
    if (curve->curve->kind == CURVE_THRESHOLD)
        return curve->slope * fmax(-1, fmin(1, THRESHOLD_STEEPNESS * (x - curve->curve->centre)));
    return (curve->slope + curve->bend * x) * x;
}

/* A proportional effect was measured on departures from the trend, and is not stretched over the trend's
 * whole range. Curves and steps were fitted to the values themselves. */
static Extent driver_range(const Search *search, const ResponseCurve *curve)
{
    const DriverModel *const driver = &search->driver;
    const bool proportional = curve->kind != CURVE_CURVED && curve->kind != CURVE_THRESHOLD;
    Arena arena = {0};
    double *const scaled =
        scale_series(&arena, &driver->scale, search->pair.driver + search->first_driver, driver->length);
    const Extent seen = statistics_extent(scaled, driver->length);
    for (size_t s = 0; proportional && s < driver->length; s++)
        if (driver->present[s] > 0)
            scaled[s] = driver->deviations[s];
    Extent range = {fmax(seen.least, statistics_quantile(scaled, driver->length, TAIL)),
                    fmin(seen.most, statistics_quantile(scaled, driver->length, 1 - TAIL))};
    arena_free(&arena);
    if (curve->kind == CURVE_THRESHOLD)
        range = (Extent){fmax(seen.least, fmin(range.least, curve->centre - 1 / THRESHOLD_STEEPNESS)),
                         fmin(seen.most, fmax(range.most, curve->centre + 1 / THRESHOLD_STEEPNESS))};
    /* A driver that is nearly always the same has its effect in the few other steps. */
    return range.most - range.least > 0.25 * driver->size / sqrt((double)driver->count) ? range : seen;
}

/* Half the width of the interval of the curve's rise between two values. */
static double margin_of(const Curve *curve, double from, double to)
{
    const Curve unit = {curve->curve, .slope = 1};
    const double a = curve_at(&unit, to) - curve_at(&unit, from), b = to * to - from * from;
    return curve->reach * sqrt(a * a * curve->covariance[0] + 2 * a * b * curve->covariance[1] +
                               b * b * curve->covariance[2]);
}

static double change_by(const Scale *scale, double typical, double rise)
{
    return scale_undo(scale, typical + rise / 2) - scale_undo(scale, typical - rise / 2);
}

/* If `torn`, another lag speaks for the opposite sign, and the interval takes that in. */
static Effect effect_in(const Search *search, const Curve *curve, bool torn)
{
    const Extent range = driver_range(search, curve->curve);
    const double margin = TURN_MARGIN * (range.most - range.least);
    const double vertex = curve->bend != 0 ? -curve->slope / (2 * curve->bend) : NAN;
    const bool turns = vertex > range.least + margin && vertex < range.most - margin;
    const double from = turns && range.most - vertex > vertex - range.least ? range.most : range.least;
    const double to = turns ? vertex : range.most, rise = curve_at(curve, to) - curve_at(curve, from);

    const double *const response = search->pair.response + search->first_row;
    const double typical = scale_apply(&search->scale, statistics_quantile(response, search->row_count, 0.5));
    const double before = scale_undo(&search->scale, typical - rise / 2);
    const double after = scale_undo(&search->scale, typical + rise / 2);
    const bool positive =
        statistics_extent(response, search->row_count).least >= 0 && before > 0 && after > 0;
    const Scale *const scale = &search->driver.scale;
    const double turn = turns ? vertex : curve->curve->kind == CURVE_THRESHOLD ? curve->curve->centre : NAN;
    const double error = margin_of(curve, from, to), mirrored = torn ? -rise : rise;
    return (Effect){
        .shape = turns ? (rise > 0 ? SHAPE_OPTIMUM : SHAPE_OTHER) : (rise > 0 ? SHAPE_RISING : SHAPE_FALLING),
        .from = scale_undo(scale, from),
        .to = scale_undo(scale, to),
        .change = after - before,
        .low = change_by(&search->scale, typical, fmin(mirrored, rise - error)),
        .high = change_by(&search->scale, typical, fmax(mirrored, rise + error)),
        .percent = positive ? 100 * (after / before - 1) : NAN,
        .turn = isnan(turn) ? NAN : scale_undo(scale, turn),
    };
}

/* The commonest shape, with the medians of the areas that have it. */
static Effect typical_effect(Arena *arena, const Effect *effects, size_t count)
{
    size_t votes[SHAPE_OTHER + 1] = {0};
    Shape shape = SHAPE_NONE;
    for (size_t a = 0; a < count; a++)
        if (++votes[effects[a].shape] > votes[shape])
            shape = effects[a].shape;
    double *const from = arena_missing(arena, count), *const to = arena_missing(arena, count);
    double *const change = arena_missing(arena, count), *const percent = arena_missing(arena, count);
    double *const turn = arena_missing(arena, count);
    double *const low = arena_missing(arena, count), *const high = arena_missing(arena, count);
    for (size_t a = 0; a < count; a++)
        if (effects[a].shape == shape) {
            from[a] = effects[a].from;
            to[a] = effects[a].to;
            change[a] = effects[a].change;
            low[a] = effects[a].low;
            high[a] = effects[a].high;
            percent[a] = effects[a].percent;
            turn[a] = effects[a].turn;
        }
    return (Effect){shape,
                    statistics_quantile(from, count, 0.5),
                    statistics_quantile(to, count, 0.5),
                    statistics_quantile(change, count, 0.5),
                    statistics_quantile(low, count, 0.5),
                    statistics_quantile(high, count, 0.5),
                    statistics_quantile(percent, count, 0.5),
                    statistics_quantile(turn, count, 0.5)};
}

Effect effect_none(void)
{
    return (Effect){SHAPE_NONE, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
}

Effect effect_measure(const SurrogateTest *test, const TestOutcome *result)
{
    const size_t lag_count = test->searches->pair.lag_count;
    const bool mapped = result->carrier == STATISTIC_CROSS_MAP;
    const size_t position = mapped ? result->position : result->hypothesis % lag_count;
    const Curve curve =
        fit_curve(test, result, mapped ? &parabola : &curves[result->hypothesis / lag_count], position);
    Effect effect = effect_none();
    effect.shape = SHAPE_OTHER;
    if (result->carrier == STATISTIC_SEPARATE || (mapped && !curve.clear) || !isfinite(curve.slope))
        return effect;
    Arena arena = {0};
    Effect *const effects = NEW(&arena, Effect, test->count);
    size_t count = 0;
    for (size_t a = 0; a < test->count; a++)
        if (takes_part(&test->searches[a], position))
            effects[count++] =
                effect_in(&test->searches[a], &curve, !mapped && result->contrary > SIGNIFICANT / 2);
    effect = typical_effect(&arena, effects, count);
    if (!(effect.low > 0 || effect.high < 0)) {
        effect.shape = SHAPE_OTHER;
        effect.turn = NAN;
    }
    arena_free(&arena);
    return effect;
}

const char *shape_name(Shape shape)
{
    static const char *const names[] = {
        [SHAPE_NONE] = "",           [SHAPE_RISING] = "rising", [SHAPE_FALLING] = "falling",
        [SHAPE_OPTIMUM] = "optimum", [SHAPE_OTHER] = "other",
    };
    return names[shape];
}
