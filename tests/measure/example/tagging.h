/* A tagging study in the simulated lagoons, and the spawning potential that the stock truly has. */
#pragma once

#include "pipeline/base/text.h"
#include "tests/measure/example/lagoons.h"

void tagging_write(Text *text, uint64_t seed);

/* By year: the females' eggs for each recruit at that year's fishing, over the unfished, averaged over
 * the lagoons by their unfished recruits. */
void tagging_write_truth(Text *text, const Lagoon *lagoons);
