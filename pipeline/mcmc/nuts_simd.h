#pragma once

#include "pipeline/mcmc/nuts.h"
#include "pipeline/numerics/simd.h"

SIMD_DECLARE(Transition, nuts_advance, (Chain * chain));
