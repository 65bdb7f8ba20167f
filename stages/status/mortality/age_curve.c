#include "stages/status/mortality/age_curve.h"

#include "pipeline/numerics/least_squares.h"

#include <math.h>

static const double oldest_possible = 1000;

AgeCounts age_counts(Arena *arena, const double *ages, const double *counts, size_t rows)
{
    AgeCounts catch = {0};
    for (size_t i = 0; i < rows; i++)
        if (ages[i] >= (double)catch.ages && ages[i] <= oldest_possible)
            catch.ages = (size_t)ages[i] + 1;
    catch.counts = NEW(arena, double, catch.ages);
    for (size_t i = 0; i < rows; i++)
        if (ages[i] >= 0 && ages[i] <= oldest_possible)
            catch.counts[(size_t)ages[i]] += counts[i];
    return catch;
}

AgeSpan age_span_choose(const AgeCounts *catch)
{
    AgeSpan span = {0};
    for (size_t age = 0; age < catch->ages; age++)
        if (catch->counts[age] > catch->counts[span.first])
            span.first = age;
    double all = 0;
    for (size_t age = span.first; age < catch->ages; age++)
        all += catch->counts[age];
    span.last = span.first;
    for (double seen = 0; span.last + 1 < catch->ages; span.last++) {
        seen += catch->counts[span.last];
        if (!(catch->counts[span.last + 1] > 0) && seen >= 0.99 * all)
            break;
    }
    return span;
}

bool age_catch_curve(Arena *arena, const AgeCounts *catch, AgeSpan span, AgeCurve *curve)
{
    double *const ages = NEW(arena, double, catch->ages), *const logs = NEW(arena, double, catch->ages);
    size_t rows = 0;
    for (size_t age = span.first; age <= span.last && age < catch->ages; age++)
        if (catch->counts[age] > 0) {
            ages[rows] = (double)age;
            logs[rows++] = log(catch->counts[age]);
        }
    LinearFit fit;
    if (rows < 3 ||
        !least_squares_fit(arena, &(LinearModel){rows, logs, (const double *const[]){ages}, 1}, &fit))
        return false;
    *curve = (AgeCurve){estimate_from_se(-fit.estimate[1], fit.se[1], (double)fit.df),
                        estimate_from_se(fit.estimate[0], fit.se[0], (double)fit.df), fit.r2};
    return true;
}

bool age_counts_whole(const AgeCounts *catch, AgeSpan span)
{
    for (size_t age = span.first; age <= span.last && age < catch->ages; age++)
        if (fabs(catch->counts[age] - round(catch->counts[age])) > 1e-6)
            return false;
    return true;
}

Estimate chapman_robson(const AgeCounts *catch, AgeSpan span)
{
    while (span.first < catch->ages && !(catch->counts[span.first] > 0))
        span.first++;
    double n = 0, total = 0, seen = 0;
    for (size_t age = span.first; age <= span.last && age < catch->ages; age++) {
        n += catch->counts[age];
        total += (double)(age - span.first) * catch->counts[age];
        seen += catch->counts[age] > 0;
    }
    if (seen < 3)
        return estimate_point(NAN);
    const double survival = total / (n + total - 1);
    const double z = -log(survival) - (n - 1) * (n - 2) / (n * (total + 1) * (n + total - 1));
    double scatter = 0, ages = 0;
    for (size_t age = span.first; age <= span.last && age < catch->ages; age++) {
        const double expected = n * (1 - survival) * pow(survival, ages++);
        /* A lone old fish, where a small fraction of one is expected, must not decide the error. */
        scatter += pow(catch->counts[age] - expected, 2) / fmax(expected, 1);
    }
    const double se = -expm1(-z) / sqrt(n * exp(-z)), inflation = scatter / (ages - 2);
    return inflation > 1 ? estimate_from_se(z, se * sqrt(inflation), ages - 2)
                         : estimate_from_se(z, se, INFINITY);
}

static bool is_fitted(const AgeCounts *catch, AgeSpan span, size_t age)
{
    return age >= span.first && age <= span.last && catch->counts[age] > 0;
}

const double *age_curve_slopes(Arena *arena, const AgeCounts *catch, AgeSpan span)
{
    double *const slopes = NEW(arena, double, catch->ages), n = 0, sum = 0, squares = 0;
    for (size_t age = 0; age < catch->ages; age++)
        if (is_fitted(catch, span, age)) {
            n++;
            sum += (double)age;
            squares += (double)(age * age);
        }
    for (size_t age = 0; age < catch->ages; age++)
        if (is_fitted(catch, span, age))
            slopes[age] = (sum / n - (double)age) / (squares - sum * sum / n) / catch->counts[age];
    return slopes;
}

/* Z is about ln(1 + 1 / the mean age past the first). */
const double *chapman_robson_slopes(Arena *arena, const AgeCounts *catch, AgeSpan span)
{
    double *const slopes = NEW(arena, double, catch->ages), n = 0, sum = 0, first = NAN;
    for (size_t age = 0; age < catch->ages; age++)
        if (is_fitted(catch, span, age)) {
            first = fmin(first, (double)age);
            n += catch->counts[age];
            sum += ((double)age - first) * catch->counts[age];
        }
    const double mean = sum / n;
    for (size_t age = 0; age < catch->ages; age++)
        if (is_fitted(catch, span, age))
            slopes[age] = (mean - ((double)age - first)) / (n * mean * (mean + 1));
    return slopes;
}
