#include "stages/status/lbspr/smoother.h"

#include "pipeline/base/arena.h"

#include <math.h>

static const double first_variance = 100, step_variance = 0.1;

/* Kalman's filter and the Rauch-Tung-Striebel pass back, in place. `variances` is room for the filter's. */
static void smooth(const double *observed, size_t years, double *levels, double *variances)
{
    double level = 0, variance = first_variance;
    for (size_t t = 0; t < years; t++) {
        const double gain = isnan(observed[t]) ? 0 : variance / (variance + 1);
        level += gain > 0 ? gain * (levels[t] - level) : 0;
        levels[t] = level;
        variances[t] = (1 - gain) * variance;
        variance = variances[t] + step_variance;
    }
    for (size_t t = years; t-- > 1;)
        levels[t - 1] += variances[t - 1] / (variances[t - 1] + step_variance) * (levels[t] - levels[t - 1]);
}

void smoother_run(const double *values, const double *errors, size_t years, double *smoothed,
                  double *smoothed_errors)
{
    Arena arena = {0};
    double *const variances = NEW(&arena, double, years), *const response = NEW(&arena, double, years);
    for (size_t t = 0; t < years; t++) {
        smoothed[t] = values[t];
        smoothed_errors[t] = 0;
    }
    smooth(values, years, smoothed, variances);
    for (size_t source = 0; source < years; source++) {
        if (isnan(values[source]))
            continue;
        for (size_t t = 0; t < years; t++)
            response[t] = t == source ? errors[source] : 0;
        smooth(values, years, response, variances);
        for (size_t t = 0; t < years; t++)
            smoothed_errors[t] = hypot(smoothed_errors[t], response[t]);
    }
    arena_free(&arena);
}
