/* The tables of the standardise stage that show how the model came to its index. */
#pragma once

#include "stages/data/trips/terms.h"

extern const Schema influence_schema, trip_effects_schema, trip_residuals_schema, trip_areas_schema;

void trip_tables_write(Job *job, const Trips *trips, const TripTerms *terms, const CatchRates *rates);
