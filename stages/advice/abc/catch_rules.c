#include "stages/advice/abc/catch_rules.h"

#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    FEWEST_YEARS = 5
};

#define STABLE_WITHIN 0.3

double rule_ramp(double ratio, double alpha)
{
    return ratio > 1 ? 1 : ratio <= alpha ? 0 : (ratio - alpha) / (1 - alpha);
}

char rule_status(double ratio, double alpha)
{
    return "abc"[(ratio <= 1) + (ratio <= alpha)];
}

double rule_share_caught(double f, double m)
{
    return f / (f + m) * -expm1(-(f + m));
}

/* Bartlett's number of independent years. */
static double effective_years(const LinearFit *fit, const double *effort, size_t count)
{
    const double product = fmax(statistics_correlation(fit->residuals, fit->residuals + 1, count - 1).r, 0) *
                           fmax(statistics_correlation(effort, effort + 1, count - 1).r, 0);
    return fmax(3, (double)fit->n * (1 - product) / (1 + product));
}

EffortLine rule_effort_line(Arena *arena, const CatchRecord *record, Random random)
{
    double *const effort = NEW(arena, double, record->count);
    for (size_t i = 0; i < record->count; i++)
        effort[i] = record->rates[i] > 0 ? record->catches[i] / record->rates[i] : NAN;
    EffortLine line = {statistics_count(effort, record->count), NAN, NAN};
    LinearFit fit;
    if (line.n < FEWEST_YEARS || statistics_constant(effort, record->count) ||
        !least_squares_fit(
            arena, &(LinearModel){record->count, record->rates, (const double *const[]){effort}, 1}, &fit))
        return line;
    const double df = effective_years(&fit, effort, record->count) - 2, widening = sqrt((double)fit.df / df);
    line.slope = fit.estimate[1];
    line.p = statistics_t_test(line.slope / (fit.se[1] * widening), df);
    line.passes_peak = statistics_extent(effort, record->count).most > -fit.estimate[0] / (2 * line.slope);

    /* The line's height at the mean effort and its slope have independent errors. */
    const double centre = statistics_mean(effort, record->count);
    const double reach = widening * gsl_cdf_tdist_Qinv(0.025, df) / gsl_cdf_ugaussian_Qinv(0.025);
    const Drawn heights = drawn_normal(random_branch(&random, 0)),
                slopes = drawn_normal(random_branch(&random, 1));
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        const double slope = line.slope + reach * fit.se[1] * slopes.of[i];
        const double unfished = fit.estimate[0] + (line.slope - slope) * centre +
                                reach * fit.sigma / sqrt((double)fit.n) * heights.of[i];
        line.msy.of[i] = slope < 0 ? -unfished * unfished / (4 * slope) : INFINITY;
        line.rate_at_msy.of[i] = unfished / 2;
    }
    return line;
}

StablePeriod rule_period(const CatchRecord *record, double first, double last)
{
    double sum = 0, years = 0;
    for (size_t i = 0; i < record->count; i++)
        if (record->years[i] >= first && record->years[i] <= last) {
            sum += record->catches[i];
            years++;
        }
    return (StablePeriod){first, last, years > 0 ? sum / years : NAN};
}

static bool is_stable(const double *years, const double *catches, size_t count)
{
    const double mean = statistics_mean(catches, count);
    const Extent extent = statistics_extent(catches, count);
    return mean > 0 && extent.least >= (1 - STABLE_WITHIN) * mean &&
           extent.most <= (1 + STABLE_WITHIN) * mean &&
           !(statistics_correlation_test(statistics_correlation(years, catches, count).r, (double)count) <
             0.05);
}

StablePeriod rule_stable_period(const CatchRecord *record)
{
    for (size_t end = record->count; end >= FEWEST_YEARS; end--)
        for (size_t first = 0; first + FEWEST_YEARS <= end; first++)
            if (record->years[end - 1] - record->years[first] == (double)(end - 1 - first) &&
                is_stable(record->years + first, record->catches + first, end - first))
                return rule_period(record, record->years[first], record->years[end - 1]);
    return (StablePeriod){NAN, NAN, NAN};
}
