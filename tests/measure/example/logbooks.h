/* The logbooks that a few of the lagoons' boats keep. Better boats join over the years, and fish more in the
 * best season. */
#pragma once

#include "pipeline/base/text.h"
#include "tests/measure/example/lagoons.h"

void logbooks_write(Text *text, const Lagoon *lagoons, uint64_t seed);
