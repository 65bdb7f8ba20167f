/* The landings of every species of a region, in tonnes by year. */
#pragma once

#include "pipeline/input/census.h"
#include "pipeline/input/keys/key_index.h"
#include "pipeline/stage/job.h"

enum {
    RANKING_YEARS = 10
};

typedef struct SpeciesYear {
    size_t species;
    int year;
    double rows, totals; /* the sums of the plain rows and of the stated totals; NaN without any */
} SpeciesYear;

typedef struct Landed {
    const char *name;
    SpeciesKind kind;
    double recent;   /* over the region's last RANKING_YEARS */
    bool unreadable; /* its rows stop the reader, so its rank is not known */
} Landed;

/* Starts as {.keys.arena = arena, .index.arena = arena}. */
typedef struct Catches {
    Names keys;
    Landed *species;
    size_t count;
    KeyIndex index;
    SpeciesYear *years;
} Catches;

/* Its place in `species`. */
size_t catches_add(Catches *catches, const char *name);

/* Reads [landings] for the species that have been added. */
MUST_USE bool catches_read(Job *job, Catches *catches);

double catches_tonnes(const SpeciesYear *year);
