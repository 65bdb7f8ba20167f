#include "stages/dynamics/drivers/statistics/response_curves.h"

/* Half of the prior goes to proportional effects of one year, and the rest is shared about evenly among
 * spread effects, parabolas and steps. The prior sets power only: any choice holds the false positives. */
const ResponseCurve curves[CURVE_COUNT] = {
    {CURVE_LINEAR, 1, 0, 0.42},
    {CURVE_LINEAR, 1, 0, 0.08, .passing = true},
    {CURVE_SPREAD, 2, 0, 0.07},
    {CURVE_SPREAD, 3, 0, 0.08},
    {CURVE_SPREAD, 5, 0, 0.03},
    {CURVE_CURVED, 1, 0, 0.10},
    {CURVE_CURVED, 1, 0, 0.04, .passing = true},
    {CURVE_CURVED, 1, -0.7, 0.03},
    {CURVE_CURVED, 1, 0.7, 0.03},
    {CURVE_THRESHOLD, 1, 0, 0.04},
    {CURVE_THRESHOLD, 1, -0.7, 0.04},
    {CURVE_THRESHOLD, 1, 0.7, 0.04},
};

Blend curve_blend(const ResponseCurve *curve, double persistence)
{
    /* The response's last value still holds a passing effect, so its memory must be undone. */
    const size_t steps = curve->passing ? 2 : 1;
    const double slope = -2 * curve->centre;
    if (curve->kind == CURVE_CURVED)
        return (Blend){steps, steps, {slope, -persistence * slope}, {1, -persistence}};
    if (curve->passing)
        return (Blend){steps, 0, {1, -persistence}};
    return (Blend){curve->width, 0, {1, 1, 1, 1, 1}};
}

const char *curve_name(const ResponseCurve *curve)
{
    static const char *const names[] = {
        [CURVE_LINEAR] = "linear",
        [CURVE_SPREAD] = "spread",
        [CURVE_CURVED] = "curved",
        [CURVE_THRESHOLD] = "threshold",
    };
    return curve->kind == CURVE_LINEAR && curve->passing ? "passing" : names[curve->kind];
}
