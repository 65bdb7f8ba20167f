#include "pipeline/numerics/estimate.h"

#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

Estimate estimate_point(double value)
{
    return (Estimate){value, NAN, NAN, NAN};
}

Estimate estimate_from_se(double value, double se, double df)
{
    const double reach = !(df > 0)   ? NAN
                         : isinf(df) ? gsl_cdf_ugaussian_Qinv(0.025)
                                     : gsl_cdf_tdist_Qinv(0.025, df);
    return (Estimate){value, se, value - reach * se, value + reach * se};
}

Estimate estimate_positive(double value, double se)
{
    const Estimate logged = estimate_from_se(log(value), se / value, INFINITY);
    return (Estimate){value, se, exp(logged.low), exp(logged.high)};
}

Estimate estimate_share(double value, double se)
{
    const Estimate logit = estimate_from_se(log(value / (1 - value)), se / (value * (1 - value)), INFINITY);
    return (Estimate){value, se, 1 / (1 + exp(-logit.low)), 1 / (1 + exp(-logit.high))};
}

Estimate estimate_counted_share(double part, double n)
{
    const double z = gsl_cdf_ugaussian_Qinv(0.025), share = part / n, se = sqrt(share * (1 - share) / n);
    const double middle = share + z * z / (2 * n), reach = z * hypot(se, z / (2 * n)), scale = 1 + z * z / n;
    return (Estimate){share, se, fmax((middle - reach) / scale, 0), fmin((middle + reach) / scale, 1)};
}

Estimate estimate_of_draws(const double *draws, size_t count)
{
    double at[3];
    statistics_quantiles(draws, count, (const double[]){0.025, 0.5, 0.975}, 3, at);
    return (Estimate){at[1], statistics_sd(draws, count), at[0], at[2]};
}

Estimate estimate_from_draws(double value, const double *draws, size_t count)
{
    Estimate estimate = estimate_of_draws(draws, count);
    estimate.value = value;
    return estimate;
}
