/* A metric's map and its transpose, on arrays from metric_vector. */
#pragma once

#include "pipeline/mcmc/metric.h"
#include "pipeline/numerics/simd.h"

SIMD_DECLARE(void, metric_to_model, (const Metric *metric, const double *z, double *step));

/* Spoils `gradient`. */
SIMD_DECLARE(void, metric_from_gradient, (const Metric *metric, double *gradient, double *z));
