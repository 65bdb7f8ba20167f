/* Simulated biomass stocks as the state-space production model takes them. */
#pragma once

#include "stages/status/production/defaults.h"
#include "tests/measure/simulators/biomass_stocks.h"

/* With the default priors, and the stock's index `indices` times over, each with further errors of its own
 * from the second on. */
ProductionModel indexed_model(Arena *arena, const SimulatedStock *stock, size_t indices, Random *random);

/* A Schaefer stock of 40 years under fishing that rises and falls. A driver with a memory multiplies its
 * biomass by exp(`effect` driver) each year; `driver` gets its values. */
SimulatedStock driven_stock(Random *random, double effect, double driver[STOCK_MOST_YEARS]);
