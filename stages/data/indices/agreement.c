#include "stages/data/indices/agreement.h"

#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    FEWEST_YEARS = 5
};

Agreement agreement_of(Arena *arena, const double *a, const double *b, size_t years)
{
    double *const x = NEW(arena, double, years), *const y = NEW(arena, double, years);
    double *const ratios = NEW(arena, double, years), *const times = NEW(arena, double, years);
    size_t n = 0;
    for (size_t t = 0; t < years; t++)
        if (a[t] > 0 && b[t] > 0) {
            x[n] = log(a[t]);
            y[n] = log(b[t]);
            ratios[n] = x[n] - y[n];
            times[n++] = (double)t;
        }
    LinearFit fit;
    if (n < FEWEST_YEARS ||
        !least_squares_fit(arena, &(LinearModel){n, ratios, (const double *const[]){times}, 1}, &fit))
        return (Agreement){n, NAN, estimate_point(NAN)};
    const double memory =
        fmin(fmax(statistics_correlation(fit.residuals, fit.residuals + 1, n - 1).r, 0), 0.8);
    const double inflation = (1 + memory) / (1 - memory), span = times[n - 1] - times[0];
    const Estimate slope = estimate_from_se(span * fit.estimate[1], span * fit.se[1] * sqrt(inflation),
                                            fmax((double)n / inflation - 2, 3));
    return (Agreement){
        n, statistics_correlation(x, y, n).r, {exp(slope.value), NAN, exp(slope.low), exp(slope.high)}};
}
