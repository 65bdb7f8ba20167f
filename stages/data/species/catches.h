/* The landings of every species of a region, in tonnes by year. */
#pragma once

#include "pipeline/input/census.h"
#include "pipeline/stage/job.h"

enum {
    RANKING_YEARS = 10
};

typedef struct SpeciesYear {
    size_t species;
    int year;
    double tonnes;
} SpeciesYear;

typedef struct Landed {
    const char *name;
    SpeciesKind kind;
    double recent;   /* over the region's last RANKING_YEARS */
    bool unreadable; /* its rows stop the reader, so its rank is not known */
} Landed;

/* Starts as {.keys.arena = arena}. */
typedef struct Catches {
    Names keys;
    Landed *species;
    size_t count;
    SpeciesYear *years; /* by species, then by year */
    size_t year_count;
} Catches;

/* Its place in `species`. */
size_t catches_add(Catches *catches, const char *name);

/* Reads [landings] for the species that have been added. */
MUST_USE bool catches_read(Job *job, Catches *catches);
