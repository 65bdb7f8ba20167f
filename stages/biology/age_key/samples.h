/* A group's aged and measured fish, by year and length class. */
#pragma once

#include "stages/biology/age_key/key.h"
#include "stages/common/fish.h"

typedef struct KeyGrid {
    double width; /* class i starts at i times this */
    size_t classes, ages;
} KeyGrid;

typedef struct KeyYear {
    double year; /* NaN for fish without one */
    KeySample sample;
    bool from_lengths; /* the measured fish are those of [lengths] */
} KeyYear;

typedef struct KeyGroup {
    const char *name;
    KeyYear *years; /* rising */
    size_t year_count;
    KeySample
        pooled;    /* its measured fish are those of the years that have aged ones, if there are any such */
    KeySample own; /* all years, with the measured fish of [fish] alone */
    bool from_lengths;
} KeyGroup;

/* `aged` are all fish with a length and an age, and there are some. False if the grid would be too large. */
MUST_USE bool key_grid_choose(Job *job, const FishSet *aged, KeyGrid *grid);

KeyGroup key_group_gather(Job *job, const KeyGrid *grid, const char *name);

/* Gives a group its share, class by class, of the fish that were only measured and so belong to no group. */
void key_group_raise(Job *job, const KeyGroup *all, KeyGroup *group);
