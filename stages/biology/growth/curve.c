#include "stages/biology/growth/curve.h"

#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/optimise.h"

#include <math.h>

enum {
    SCAN_STEPS = 24,
    MOST_REWEIGHTINGS = 20,
    FEWEST_FISH = 5
};

/* The scan is over asinh(K times the span of ages). */
static const double least_bend = 1e-3, most_bend = 6;

const char *const curve_parameter_names[CURVE_PARAMETERS + 1] = {"linf", "k", "t0"};

AgedLengths aged_lengths(Arena *arena, const FishSet *fish, ScatterKind scatter)
{
    const Distinct ages = distinct_values(arena, fish->of[FISH_AGE], fish->rows);
    return (AgedLengths){
        ages.count, ages.values,
        distinct_moments(arena, &ages, fish->of[FISH_LENGTH], fish_weighted_counts(arena, fish), fish->rows),
        scatter};
}

double curve_length(const double *of, double age)
{
    return -of[CURVE_LINF] * expm1(-of[CURVE_K] * (age - of[CURVE_T0]));
}

double curve_phi_prime(double linf, double k)
{
    return log10(k) + 2 * log10(linf);
}

/* length = start + rate (1 - exp(-K (age - first age))) / K, which stays finite as K goes to 0. */
typedef struct Line {
    double k, start, rate, lack_of_fit;
} Line;

static double line_x(double k, double since)
{
    return k > 0 ? -expm1(-k * since) / k : since;
}

/* What the scatter at an age is proportional to. A curve may pass below 0 at the youngest. */
static double scatter_scale(const AgedLengths *data, size_t age, double fitted)
{
    return data->scatter == SCATTER_EVEN ? 1 : fmax(fitted, data->lengths[age].mean / 4);
}

typedef struct Weighted {
    const AgedLengths *data;
    const Line *earlier; /* gives the weights; NULL for none */
} Weighted;

static double weight_at(const Weighted *weighted, size_t age)
{
    const Line *const line = weighted->earlier;
    if (!line)
        return 1;
    const double since = weighted->data->ages[age] - weighted->data->ages[0];
    const double scale =
        scatter_scale(weighted->data, age, line->start + line->rate * line_x(line->k, since));
    return 1 / (scale * scale);
}

static Line line_at(const Weighted *weighted, double bend)
{
    const AgedLengths *const data = weighted->data;
    const double k = sinh(bend) / (data->ages[data->count - 1] - data->ages[0]);
    double n = 0, mean_x = 0, mean_y = 0, sxx = 0, sxy = 0, syy = 0;
    for (size_t i = 0; i < data->count; i++) {
        const Moments *const at = &data->lengths[i];
        if (!(at->n > 0))
            continue;
        const double count = at->n * weight_at(weighted, i);
        const double dx = line_x(k, data->ages[i] - data->ages[0]) - mean_x, dy = at->mean - mean_y;
        const double share = count / (n + count), weight = n * share;
        n += count;
        mean_x += share * dx;
        mean_y += share * dy;
        sxx += weight * dx * dx;
        sxy += weight * dx * dy;
        syy += weight * dy * dy;
    }
    const double rate = sxy > 0 && sxx > 0 ? sxy / sxx : 0;
    return (Line){k, mean_y - rate * mean_x, rate, fmax(syy - rate * sxy, 0)};
}

static double lack_of_fit(const void *data, double bend)
{
    return line_at(data, bend).lack_of_fit;
}

static double best_bend(const Weighted *weighted)
{
    return optimise_lowest((Curve){lack_of_fit, weighted}, 0, most_bend, SCAN_STEPS);
}

/* Weights by the last curve until that settles, and leaves it in `earlier`. */
static double reweighted_bend(Weighted *weighted, double bend, Line *earlier)
{
    for (size_t round = 0; round < MOST_REWEIGHTINGS; round++) {
        *earlier = line_at(weighted, bend);
        weighted->earlier = earlier;
        const double before = bend;
        bend = best_bend(weighted);
        if (round && fabs(bend - before) < 1e-4)
            break;
    }
    return bend;
}

static void add_residuals(const Weighted *weighted, const Line *line, GrowthCurve *curve)
{
    double log_weights = 0;
    for (size_t i = 0; i < weighted->data->count; i++) {
        const Moments *const at = &weighted->data->lengths[i];
        const double weight = at->n > 0 ? weight_at(weighted, i) : 1;
        curve->rss += weight * at->squares;
        log_weights += weighted->earlier ? at->n * log(weight) : 0;
    }
    curve->rss += line->lack_of_fit;
    curve->deviance = curve->n * (log(2 * M_PI * curve->rss / curve->n) + 1) - log_weights;
}

GrowthCurve curve_fit(const AgedLengths *data)
{
    GrowthCurve curve = {CURVE_TOO_FEW, {NAN, NAN, NAN}, .deviance = NAN};
    size_t ages = 0;
    for (size_t i = 0; i < data->count; i++) {
        curve.n += data->lengths[i].n;
        ages += data->lengths[i].n > 0 ? 1U : 0U;
    }
    if (ages < CURVE_PARAMETERS || curve.n < FEWEST_FISH)
        return curve;
    Weighted weighted = {data, NULL};
    Line earlier;
    double bend = best_bend(&weighted);
    if (data->scatter == SCATTER_PROPORTIONAL)
        bend = reweighted_bend(&weighted, bend, &earlier);
    const Line line = line_at(&weighted, bend);
    add_residuals(&weighted, &line, &curve);
    const double linf = line.start + line.rate / line.k;
    curve.shape = !(line.rate > 0) || !(linf > 0) ||
                          line_at(&weighted, most_bend).lack_of_fit <= line.lack_of_fit + 1e-9 * curve.rss
                      ? CURVE_FLAT
                  : bend < least_bend ? CURVE_STRAIGHT
                                      : CURVE_FITTED;
    if (curve.shape == CURVE_FLAT)
        return curve;
    const bool bends = curve.shape == CURVE_FITTED;
    curve.of[CURVE_LINF] = bends ? linf : INFINITY;
    curve.of[CURVE_K] = bends ? line.k : 0;
    curve.of[CURVE_T0] =
        data->ages[0] - (bends ? log1p(line.start * line.k / line.rate) / line.k : line.start / line.rate);
    return curve;
}

bool curve_wrong_scatter(const AgedLengths *data)
{
    static const double clearly = 6;
    AgedLengths other = *data;
    other.scatter = data->scatter == SCATTER_EVEN ? SCATTER_PROPORTIONAL : SCATTER_EVEN;
    const GrowthCurve own = curve_fit(data);
    return own.rss > 1e-9 && curve_fit(&other).deviance < own.deviance - clearly;
}

/* The curve's slopes span the same space as 1, e and (age - t0) e, with e = exp(-K (age - t0)). */
void curve_estimates(Arena *arena, const AgedLengths *data, const GrowthCurve *curve, Estimate *estimates)
{
    const double linf = curve->of[CURVE_LINF], k = curve->of[CURVE_K], df = curve->n - CURVE_PARAMETERS;
    double *const decay = NEW(arena, double, data->count), *const timed = NEW(arena, double, data->count);
    double *const counts = NEW(arena, double, data->count);
    for (size_t i = 0; i < data->count; i++) {
        decay[i] = exp(-k * (data->ages[i] - curve->of[CURVE_T0]));
        timed[i] = (data->ages[i] - curve->of[CURVE_T0]) * decay[i];
        counts[i] = data->lengths[i].n / pow(scatter_scale(data, i, linf * (1 - decay[i])), 2);
    }
    LinearFit fit;
    const bool has_errors = least_squares_fit(
        arena, &(LinearModel){data->count, data->ages, (const double *const[]){decay, timed}, 2, counts},
        &fit);
    const double slopes[CURVE_PARAMETERS + 1][CURVE_PARAMETERS] = {
        {1, 0, 0},
        {0, 0, 1 / linf},
        {-1 / (linf * k), -1 / (linf * k), 0},
        {2 / (linf * M_LN10), 0, 1 / (linf * k * M_LN10)}};
    for (size_t p = 0; p <= CURVE_PARAMETERS; p++) {
        double variance = has_errors ? 0 : NAN;
        for (size_t i = 0; has_errors && i < CURVE_PARAMETERS; i++)
            for (size_t j = 0; j < CURVE_PARAMETERS; j++)
                variance += slopes[p][i] * fit.inverse[i * CURVE_PARAMETERS + j] * slopes[p][j];
        estimates[p] = estimate_from_se(p < CURVE_PARAMETERS ? curve->of[p] : curve_phi_prime(linf, k),
                                        sqrt(variance * curve->rss / df), df);
    }
}

const char *curve_doubt(const Estimate *estimates, double oldest, bool informed)
{
    const Estimate linf = estimates[CURVE_LINF], k = estimates[CURVE_K];
    if (!(linf.high - linf.low < 0.6 * linf.value))
        return "its interval for L\u221e is wider than 30% either way";
    if (!informed && -expm1(-k.value * (oldest - estimates[CURVE_T0].value)) < 2.0 / 3)
        return "even the oldest fish are under two thirds of L\u221e, so that the curve's end is a guess";
    return k.high - k.low < 2 * k.value ? NULL : "its interval for K is more than twice as wide as K itself";
}
