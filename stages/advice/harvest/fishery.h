/* The stock, gear, pressures and limits for which the harvest stage works out rules. */
#pragma once

#include "stages/advice/harvest/slots.h"
#include "stages/common/length_catches.h"

#define NO_MAXIMUM "none"

typedef struct Fishery {
    const char *group, *section;
    Life life;
    SizeGrid grid;
    Biology biology;
    Release release;
    GearCurve gear;
    Selection curve;
    bool curve_from_lengths;
    bool today; /* the one pressure is the estimated one */
    const double *pressures;
    size_t pressure_count;
    Slot *slots;
    size_t slot_count;
} Fishery;

/* False, with a note, if something is lacking. `item` is NULL for a stock without lengths. */
bool fishery_gather(Job *job, const char *group, const Catch *item, Fishery *fishery);

/* For each slot, the share of the plausible life histories under which it keeps SPR at the target or above.
 * Today's pressure and curve are those estimated with each; given ones stay. */
double *fishery_chances(Job *job, const Fishery *fishery, double f_over_m, double target);
