#include "stages/advice/monte_carlo.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#define ENDLESS 1e100

Drawn drawn_fixed(double value)
{
    Drawn drawn;
    for (size_t i = 0; i < DRAWN_SIZE; i++)
        drawn.of[i] = value;
    return drawn;
}

Drawn drawn_normal(Random random)
{
    Drawn drawn = {0};
    for (size_t i = 1; i < DRAWN_SIZE; i++) {
        const size_t place = 1 + random_below(&random, i);
        drawn.of[i] = drawn.of[place];
        drawn.of[place] = gsl_cdf_ugaussian_Pinv(((double)i - 0.5) / DRAW_COUNT);
    }
    return drawn;
}

Drawn drawn_around(double value, double error, Random random)
{
    Drawn drawn = drawn_normal(random);
    for (size_t i = 0; i < DRAWN_SIZE; i++)
        drawn.of[i] = value * exp(error * drawn.of[i]);
    return drawn;
}

Estimate drawn_estimate(const Drawn *drawn)
{
    double draws[DRAW_COUNT];
    for (size_t i = 0; i < DRAW_COUNT; i++)
        draws[i] = isinf(drawn->of[i + 1]) ? ENDLESS : drawn->of[i + 1];
    if (!isfinite(drawn->of[0]) || statistics_constant(draws, DRAW_COUNT))
        return estimate_point(isfinite(drawn->of[0]) ? drawn->of[0] : NAN);
    const Estimate all = estimate_from_draws(drawn->of[0], draws, DRAW_COUNT);
    const double bound = sqrt(ENDLESS);
    return (Estimate){all.value, all.se < bound ? all.se : NAN, all.low < bound ? all.low : NAN,
                      all.high < bound ? all.high : NAN};
}

const char *drawn_words(Arena *arena, Estimate estimate, int digits, const char *lacking)
{
    if (isnan(estimate.value))
        return lacking;
    const Estimate coarse = {number_coarse(estimate.value, digits), NAN,
                             isnan(estimate.low) ? NAN : number_coarse(estimate.low, digits),
                             isnan(estimate.high) ? NAN : number_coarse(estimate.high, digits)};
    if (isnan(coarse.high) && !isnan(coarse.low))
        return text_format(arena, "%s (%s or more)", number_rounded(coarse.value, digits).text,
                           number_rounded(coarse.low, digits).text);
    return estimate_words(arena, coarse, digits);
}
