/* Six invented lagoons as they truly are, year by year: their water, their boats and their pike.
 *
 * Phosphorus in the year of hatching strengthens a year class, which reaches the nets three years later. Pike
 * are easiest to catch a year after a Secchi depth of 1.2 m. Chlorophyll follows phosphorus and does nothing,
 * temperature only has a trend, and salinity has neither trend nor effect. */
#pragma once

#include "pipeline/base/arena.h"
#include "tests/measure/example/pike.h"

#include <stdint.h>

enum {
    LAGOON_COUNT = 6,
    LAGOON_FIRST_YEAR = 1925, /* early enough for the fishery to settle before its records begin */
    LAGOON_LAST_YEAR = 2018,
    LAGOON_YEARS = LAGOON_LAST_YEAR - LAGOON_FIRST_YEAR + 1,
    LAGOON_FLEET_SHRINKS = 1991,
};

#define LAGOON_BEST_SECCHI 1.2

typedef enum Water {
    WATER_TEMPERATURE,
    WATER_SALINITY,
    WATER_CHLOROPHYLL,
    WATER_SECCHI,
    WATER_PHOSPHORUS,
    WATER_COUNT,
} Water;

typedef struct LagoonYear {
    double water[WATER_COUNT]; /* annual means */
    double boats;
    double fishing; /* mortality of fully selected fish */
    double catch;   /* tonnes */
    Stock stock;    /* at the start of the year */
} LagoonYear;

typedef struct Lagoon {
    const char *name;
    double hectares;
    LagoonYear years[LAGOON_YEARS];
} Lagoon;

/* LAGOON_COUNT lagoons. */
const Lagoon *lagoons_simulate(Arena *arena, uint64_t seed);
