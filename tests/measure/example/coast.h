/* What an agency would have on file about a simulated coast with several species: the region's example. */
#pragma once

#include "tests/measure/example/records.h"

#define COAST_FOLDER "data/coast"

/* Ends with a NULL `file`. */
const Record *coast_simulate(Arena *arena, uint64_t seed);

/* The landings alone of any number of such species, each shared among the ports. */
Text coast_landings(Arena *arena, uint64_t seed, size_t species, size_t ports);
