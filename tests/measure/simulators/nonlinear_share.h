/* How often the test of nonlinearity says yes. */
#pragma once

#include "tests/measure/simulators/edm_series.h"

/* The share of `runs` simulated series with p <= 0.05, with E chosen by simplex as the stages choose it. */
double nonlinear_share(Specimen kind, size_t length, size_t runs, size_t surrogates);
