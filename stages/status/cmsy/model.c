#include "stages/status/cmsy/model.h"

#include "stages/status/cmsy/model_simd.h"

#include <math.h>

double model_log_depletion(double state)
{
    const double within = (state - log_wall) / wall_reach + 1;
    return within > 0 ? log_wall - wall_reach * exp(-within) : state;
}

double model_step(double depletion, double r, double taken)
{
    const double growth = model_unimpaired(depletion) * curve_growth(depletion, r, schaefer_power);
    return fmax(depletion * (1 + growth) - taken, least_depletion);
}

double model_log_density(const void *data, const double *x, double *gradient, double *work)
{
    return SIMD_PICK(model_density)(data, x, gradient, work);
}
