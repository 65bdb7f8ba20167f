/* The section [stations]: the area that each station lies in. */
#pragma once

#include "stages/data/environment/samples.h"

extern const char *const STATION_WORDS[];
#define STATION_ROLE                                                                                         \
    {                                                                                                        \
        "station", ROLE_TEXT, STATION_WORDS, .avoid = "type|typ|depth|djup|tiefe|lat*|lon*|description"      \
    }

extern const Section stations_section;

/* Gives the sites of `samples` the areas that [stations] names, and reports those that are left without one.
 */
MUST_USE bool stations_assign(Job *job, Samples *samples);
