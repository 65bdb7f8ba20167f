/* The loops of laplace.c over sums, terms and year classes. */
#pragma once

#include "pipeline/numerics/simd.h"
#include "stages/status/lime/laplace.h"

/* Each sum's total and shares, from the strengths. */
SIMD_DECLARE(void, laplace_share, (const Laplace *laplace));

/* The joint's slope, and its Hessian's lower triangle. */
SIMD_DECLARE(void, laplace_differentiate, (const Laplace *laplace));

/* laplace_slopes, once `covariance` and `variances` are there. */
SIMD_DECLARE(void, laplace_reverse, (const Laplace *laplace));
