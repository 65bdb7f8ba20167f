/* Lengths of the simulated pike as each gear lands them: quarterly at first, then monthly. */
#pragma once

#include "pipeline/base/text.h"
#include "tests/measure/example/lagoons.h"

void market_write_lengths(Text *text, const Lagoon *lagoons, uint64_t seed);
