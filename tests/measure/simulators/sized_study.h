/* A simulated study of any size, with every kind of input: a pike with ages, strong and weak year classes,
 * and fishing that waxes and wanes. */
#pragma once

#include "tests/support/sandbox.h"

typedef enum Dimension {
    SIZE_YEARS,         /* of landings, effort, indices and water samples */
    SIZE_SAMPLED_YEARS, /* the last ones, with lengths, aged fish and trips */
    SIZE_AREAS,
    SIZE_VARIABLES,
    SIZE_WATER_SAMPLES, /* in each area and year */
    SIZE_FLEETS,        /* each with an index */
    SIZE_TRIPS,         /* in each sampled year, as the next one */
    SIZE_FISH,          /* aged; five times as many are measured for each gear, and three times tagged */
    SIZE_CLASSES,       /* to a metre */
    SIZE_GEARS,
    SIZE_DIMENSIONS
} Dimension;

/* Writes study.ini and its files. `size` holds each Dimension. */
void sized_study_write(Sandbox *box, const size_t *size);
