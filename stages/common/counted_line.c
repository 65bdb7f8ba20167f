#include "stages/common/counted_line.h"

#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

bool counted_line(Arena *arena, size_t rows, const double *x, const double *y, const double *counts,
                  CountedLine *line)
{
    LinearFit fit;
    if (!least_squares_fit(arena, &(LinearModel){rows, y, &x, 1, counts}, &fit))
        return false;
    double n = 0;
    for (size_t i = 0; i < rows; i++)
        n += isnan(fit.residuals[i]) ? 0 : counts ? counts[i] : 1;
    if (n < 3)
        return false;
    const double sigma = sqrt(fit.rss / (n - 2));
    *line = (CountedLine){.intercept = estimate_from_se(fit.estimate[0], sigma * sqrt(fit.inverse[0]), n - 2),
                          .slope = estimate_from_se(fit.estimate[1], sigma * sqrt(fit.inverse[3]), n - 2),
                          .n = n,
                          .rss = fit.rss,
                          .sigma = sigma,
                          .r2 = fit.r2,
                          .sxx = 1 / fit.inverse[3]};
    return true;
}

TestResult nested_test(double simple_rss, double full_rss, double df1, double df2)
{
    if (!(df1 > 0 && df2 > 0 && full_rss > 0))
        return (TestResult){NAN, NAN, NAN, NAN};
    const double f = fmax(simple_rss - full_rss, 0) / df1 / (full_rss / df2);
    return (TestResult){f, df1, df2, gsl_cdf_fdist_Q(f, df1, df2)};
}

TestResult value_test(Estimate estimate, double against, double df)
{
    const double t = (estimate.value - against) / estimate.se;
    return (TestResult){t, df, NAN, isfinite(t) ? statistics_t_test(t, df) : NAN};
}

TestResult chi_square_test(double statistic, double df)
{
    return df > 0 ? (TestResult){statistic, df, NAN, gsl_cdf_chisq_Q(statistic, df)}
                  : (TestResult){NAN, NAN, NAN, NAN};
}

const double *logarithms(Arena *arena, const double *values, size_t count)
{
    double *const logs = NEW(arena, double, count);
    for (size_t i = 0; i < count; i++)
        logs[i] = values[i] > 0 ? log(values[i]) : NAN;
    return logs;
}
