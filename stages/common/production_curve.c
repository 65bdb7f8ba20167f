#include "stages/common/production_curve.h"

#include "pipeline/numerics/optimise.h"

typedef struct Conditions {
    double r, power, lift;
} Conditions;

static double peak_excess(const void *wanted, double power)
{
    return (fabs(power - 1) < 1e-9 ? 1 / M_E : curve_peak(power)) - *(const double *)wanted;
}

double curve_power(double peak)
{
    const double power = peak == 0.5 ? schaefer_power : optimise_root((Curve){peak_excess, &peak}, 0.01, 100);
    /* The formula has a gap at Fox's curve. */
    return fabs(power - 1) < 1e-3 ? 1.001 : power;
}

double curve_grown(double depletion, double r, double power)
{
    const double growth = curve_growth(depletion, r, power);
    return growth > 0 ? depletion * (1 + growth) : depletion / (1 - growth);
}

static double loss_at(const void *conditions, double depletion)
{
    const Conditions *const given = conditions;
    return depletion - curve_grown(depletion, given->r, given->power) * exp(given->lift);
}

double curve_msy(double r, double power, double lift)
{
    const Conditions conditions = {r, power, lift};
    return fmax(0, -loss_at(&conditions, optimise_lowest((Curve){loss_at, &conditions}, 1e-3, 1.5, 15)));
}
