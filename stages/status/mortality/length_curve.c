#include "stages/status/mortality/length_curve.h"

#include "pipeline/numerics/least_squares.h"

#include <math.h>

#define FEWEST_FISH 5
#define NEAR_LINF 0.9

static double lower_edge(const LengthCounts *catch, size_t i)
{
    return catch->lengths[i] - catch->width / 2;
}

static void place_points(LengthMethod method, const LengthCounts *catch, const Life *life, double *x,
                         double *y)
{
    double above = 0, summed = 0;
    for (size_t i = catch->classes; i-- > 0;) {
        const double edge = lower_edge(catch, i);
        above += catch->counts[i];
        summed += catch->counts[i] * catch->lengths[i];
        if (method == LENGTH_CATCH_CURVE) {
            const double passage = life_age(life, edge + catch->width) - life_age(life, edge);
            x[i] = life_age(life, catch->lengths[i]);
            y[i] = i + 1 < catch->classes ? log(catch->counts[i] / passage) : NAN;
        } else {
            x[i] = method == LENGTH_CUMULATED ? log(life->of[TRAIT_LINF] - edge) : edge;
            y[i] = method == LENGTH_CUMULATED ? log(above) : summed / above - edge;
        }
        if (!isfinite(x[i] + y[i]))
            x[i] = y[i] = NAN;
    }
}

static bool fit_line(Arena *arena, const double *x, const double *y, size_t count, LinearFit *line)
{
    return count > 2 && least_squares_fit(arena, &(LinearModel){count, y, &x, 1}, line) && line->df > 0;
}

static LengthFit by_mean_length(const LengthCounts *catch, LengthSpan span, const Life *life, LengthFit fit)
{
    double fish = 0, summed = 0;
    size_t filled = 0;
    for (size_t i = span.first; i < catch->classes; i++) {
        fish += catch->counts[i];
        summed += catch->counts[i] * catch->lengths[i];
        filled += catch->counts[i] > 0;
    }
    if (filled < 2)
        fit.failure = "fewer than two classes from the start of the range have fish";
    else if (summed / fish >= life->of[TRAIT_LINF])
        fit.failure = "the mean length is not below L\u221e";
    else
        fit.z = estimate_point(life->of[TRAIT_K] * (life->of[TRAIT_LINF] - summed / fish) /
                               (summed / fish - lower_edge(catch, span.first)));
    return fit;
}

LengthFit length_fit(Arena *arena, LengthMethod method, const LengthCounts *catch, LengthSpan span,
                     const Life *life)
{
    const double k = life->of[TRAIT_K];
    LengthFit fit = {.z = estimate_point(NAN), .linf = NAN, .z_over_k = NAN, .intercept = NAN, .slope = NAN};
    if (method != LENGTH_EXCESS && isnan(life->of[TRAIT_LINF] + k)) {
        fit.failure = "there is no growth curve";
        return fit;
    }
    if (method == LENGTH_MEAN)
        return by_mean_length(catch, span, life, fit);
    fit.x = NEW(arena, double, catch->classes);
    fit.y = NEW(arena, double, catch->classes);
    place_points(method, catch, life, fit.x, fit.y);
    LinearFit line;
    if (span.first >= span.end ||
        !fit_line(arena, fit.x + span.first, fit.y + span.first, span.end - span.first, &line)) {
        fit.failure = method == LENGTH_EXCESS
                          ? "fewer than three classes in the range have fish"
                          : "fewer than three classes in the range have fish and lie below L\u221e";
        return fit;
    }
    fit.intercept = line.estimate[0];
    fit.slope = line.estimate[1];
    const double scale = method == LENGTH_CUMULATED ? k : -1;
    if (!(scale * fit.slope > 1e-9)) {
        fit.failure = method == LENGTH_EXCESS
                          ? "its line rises: the larger the fish, the further the rest lie above them"
                          : "its line does not fall as the fish grow older";
    } else if (method != LENGTH_EXCESS) {
        fit.z = estimate_from_se(scale * fit.slope, fabs(scale) * line.se[1], (double)line.df);
    } else if (fit.slope < -1 + 1e-9) {
        fit.failure = "its line falls too steeply for any mortality";
    } else {
        fit.linf = -fit.intercept / fit.slope;
        fit.z_over_k = -(1 + fit.slope) / fit.slope;
        fit.z = estimate_point(k * fit.z_over_k);
    }
    return fit;
}

LengthSpan length_span_choose(Arena *arena, const LengthCounts *catch, const Life *life)
{
    const bool grows = !isnan(life->of[TRAIT_LINF] + life->of[TRAIT_K]);
    double *const x = NEW(arena, double, catch->classes), *const y = NEW(arena, double, catch->classes);
    if (grows)
        place_points(LENGTH_CATCH_CURVE, catch, life, x, y);
    const double *const heights = grows ? y : catch->counts;
    double total = 0, highest = -INFINITY;
    for (size_t i = 0; i < catch->classes; i++)
        total += catch->counts[i];
    LengthSpan span = {0};
    for (size_t i = 0; i < catch->classes; i++) {
        if (heights[i] > highest) {
            highest = heights[i];
            span.first = i + 1;
        }
        if (catch->counts[i] >= fmin(FEWEST_FISH, total / 200) &&
            !(catch->lengths[i] > NEAR_LINF * life->of[TRAIT_LINF]))
            span.end = i + 1;
    }
    span.end = span.end > span.first ? span.end : span.first;
    return span;
}

LengthSpan length_span_between(const LengthCounts *catch, double least, double most)
{
    LengthSpan span = {0};
    for (size_t i = 0; i < catch->classes; i++) {
        span.first += catch->lengths[i] < least - 1e-6;
        span.end += catch->lengths[i] <= most + 1e-6;
    }
    return span;
}

CaptureOgive length_ogive(Arena *arena, const LengthFit *curve, LengthSpan span, size_t classes)
{
    CaptureOgive ogive = {NULL, arena_missing(arena, classes), NAN, NAN};
    if (curve->failure) {
        ogive.failure = "there is no catch curve";
        return ogive;
    }
    double *const odds = arena_missing(arena, classes);
    for (size_t i = 0; i < span.first; i++) {
        ogive.caught[i] = exp(curve->y[i] - curve->intercept - curve->slope * curve->x[i]);
        odds[i] = ogive.caught[i] < 1 ? log(1 / ogive.caught[i] - 1) : NAN;
    }
    LinearFit line;
    if (!fit_line(arena, curve->x, odds, span.first, &line)) {
        ogive.failure = "fewer than three classes to the left of the range are partly caught";
    } else if (line.estimate[1] >= 0) {
        ogive.failure = "it does not rise with length to the left of the range";
    } else {
        ogive.intercept = line.estimate[0];
        ogive.slope = line.estimate[1];
    }
    return ogive;
}

double length_ogive_at(const CaptureOgive *ogive, const Life *life, double share)
{
    return ogive->failure ? NAN : life_length(life, (log(1 / share - 1) - ogive->intercept) / ogive->slope);
}
