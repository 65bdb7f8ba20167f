/* The section [index], read into a series for each survey or fleet. */
#pragma once

#include "stages/data/catch/yearly.h"

typedef struct Fleet {
    const char *name;
    Yearly index;
    Yearly cv; /* with the same numbers of areas; it may have no cells */
} Fleet;

typedef struct Fleets {
    Fleet *items;
    size_t count;
} Fleets;

enum {
    MOST_FLEETS = 200
};

/* In the natural order of their names. Each has only the areas that it covers, which are not yet pooled. */
MUST_USE bool fleets_read(Job *job, Fleets *fleets);
