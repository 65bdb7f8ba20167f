#pragma once

#include "stages/status/cmsy/model.h"

SIMD_DECLARE(double, model_density, (const Model *model, const double *x, double *gradient, double *work));
