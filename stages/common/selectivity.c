#include "stages/common/selectivity.h"

#include "stages/common/life.h"

#include <math.h>

const char *const selection_shapes[SELECTION_SHAPES + 1] = {"logistic", "normal", "lognormal",
                                                            "exponential_logistic"};

const char *const selection_parameters[SELECTION_SHAPES][SELECTION_PARAMETERS + 1] = {
    {"sl50", "sl95"}, {"mode", "sd"}, {"mode", "sd"}, {"alpha", "beta", "gamma"}};

Selection selection_logistic(double sl50, double sl95)
{
    return (Selection){SELECTION_LOGISTIC, {sl50, sl95}};
}

/* Thompson (1994), in logarithms because both of its exponentials overflow for small fish. */
static double exponential_logistic(double length, double alpha, double beta, double gamma)
{
    const double rise = alpha * (beta - length);
    const double peak = (gamma > 0 ? gamma * log(gamma) : 0) + (1 - gamma) * log1p(-gamma);
    return exp(gamma * rise - fmax(rise, 0) - peak) / (1 + exp(-fabs(rise)));
}

double selection_at(const Selection *curve, double length)
{
    const double *const of = curve->of;
    switch (curve->shape) {
    case SELECTION_NORMAL:
        return exp(-pow((length - of[0]) / of[1], 2) / 2);
    case SELECTION_LOGNORMAL:
        return length > 0 ? exp(-pow(log(length / of[0]) / of[1], 2) / 2) : 0;
    case SELECTION_EXPONENTIAL_LOGISTIC:
        return exponential_logistic(length, of[0], of[1], of[2]);
    default:
        return logistic_share(length, of[0], of[1]);
    }
}

double selection_peak(const Selection *curve)
{
    const double *const of = curve->of;
    if (curve->shape == SELECTION_EXPONENTIAL_LOGISTIC)
        return of[2] > 0 ? of[1] + log((1 - of[2]) / of[2]) / of[0] : INFINITY;
    return curve->shape == SELECTION_LOGISTIC ? INFINITY : of[0];
}

bool selection_is_dome(const Selection *curve)
{
    return curve && isfinite(selection_peak(curve));
}
