/* Simulated logbooks of a fleet whose boats, seasons and grounds change over the years. */
#pragma once

#include "pipeline/base/text.h"
#include "pipeline/numerics/random.h"
#include "stages/data/trips/catch_rates.h"

typedef struct FleetPlan {
    RateModel model; /* by which the catches are drawn */
    size_t years, trips, boats, grounds;
    double strays; /* the share of trips by a boat that is never seen again */
} FleetPlan;

typedef struct SimulatedTrips {
    Catches catches; /* its terms are year, month, ground and boat */
    double
        *truth; /* by year: the mean catch rate that all these trips would have had in it, with a mean of 1 */
} SimulatedTrips;

/* Later boats are better, and the fleet moves to the best grounds and months while the stock falls. */
SimulatedTrips fleet_simulate(Arena *arena, const FleetPlan *plan, Random *random);

/* As a file with the columns date, ground, boat, hours and catch, from the year 2001. */
void fleet_write(Text *text, const Catches *catches);
