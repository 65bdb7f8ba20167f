#include "stages/common/natural_mortality.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

const char *const estimator_names[ESTIMATOR_COUNT + 1] = {
    [ESTIMATOR_THEN_GROWTH] = "then_growth",
    [ESTIMATOR_THEN_MAX_AGE] = "then_max_age",
    [ESTIMATOR_HOENIG] = "hoenig",
    [ESTIMATOR_PAULY] = "pauly",
    [ESTIMATOR_ONE_K] = "one_k",
    [ESTIMATOR_TWO_K] = "two_k",
    [ESTIMATOR_TAYLOR] = "taylor",
    [ESTIMATOR_MEAN] = "mean",
};

const Trait *estimator_needs(Estimator estimator)
{
    static const Trait needs[ESTIMATOR_COUNT][4] = {
        [ESTIMATOR_THEN_GROWTH] = {TRAIT_LINF, TRAIT_K, TRAIT_COUNT},
        [ESTIMATOR_THEN_MAX_AGE] = {TRAIT_MAX_AGE, TRAIT_COUNT},
        [ESTIMATOR_HOENIG] = {TRAIT_MAX_AGE, TRAIT_COUNT},
        [ESTIMATOR_PAULY] = {TRAIT_LINF, TRAIT_K, TRAIT_TEMPERATURE, TRAIT_COUNT},
        [ESTIMATOR_ONE_K] = {TRAIT_K, TRAIT_COUNT},
        [ESTIMATOR_TWO_K] = {TRAIT_K, TRAIT_COUNT},
        [ESTIMATOR_TAYLOR] = {TRAIT_K, TRAIT_COUNT},
        [ESTIMATOR_MEAN] = {TRAIT_K, TRAIT_COUNT},
    };
    return needs[estimator];
}

static double single_estimate(const Life *life, Estimator estimator)
{
    const double linf = life->of[TRAIT_LINF], k = life->of[TRAIT_K], oldest = life->of[TRAIT_MAX_AGE];
    const double rates[ESTIMATOR_MEAN] = {
        [ESTIMATOR_THEN_GROWTH] = 4.118 * pow(k, 0.73) * pow(linf, -0.33),
        [ESTIMATOR_THEN_MAX_AGE] = 4.899 * pow(oldest, -0.916),
        [ESTIMATOR_HOENIG] = exp(1.46 - 1.01 * log(oldest)),
        [ESTIMATOR_PAULY] = pow(10, -0.0066 - 0.279 * log10(linf) + 0.6543 * log10(k) +
                                        0.4634 * log10(life->of[TRAIT_TEMPERATURE])),
        [ESTIMATOR_ONE_K] = 1.692 * k,
        [ESTIMATOR_TWO_K] = 0.098 + 1.55 * k,
        [ESTIMATOR_TAYLOR] = 2.996 * k / (2.996 + k * life->of[TRAIT_T0]),
    };
    return rates[estimator] > 0 && isfinite(rates[estimator]) ? rates[estimator] : NAN;
}

double natural_mortality(const Life *life, Estimator estimator)
{
    if (estimator != ESTIMATOR_MEAN)
        return single_estimate(life, estimator);
    double rates[ESTIMATOR_MEAN];
    for (Estimator each = 0; each < ESTIMATOR_MEAN; each++)
        rates[each] = single_estimate(life, each);
    rates[ESTIMATOR_TAYLOR] = NAN;
    return statistics_mean(rates, ESTIMATOR_MEAN);
}

double gislason_mortality(const Life *life, double length)
{
    return length > 0 ? life->of[TRAIT_K] * exp(0.55 - 1.61 * log(length) + 1.44 * log(life->of[TRAIT_LINF]))
                      : NAN;
}

double lorenzen_mortality(double weight)
{
    return weight > 0 ? 3 * pow(weight, -0.288) : NAN;
}
