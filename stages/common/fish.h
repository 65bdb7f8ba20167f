/* The measured fish and their groups, as the stages after `fish` read them. */
#pragma once

#include "stages/common/life.h"

/* For a stage's `reads`. */
#define FISH_TABLES "fish/fish.csv", "fish/groups.csv"

#define FEMALES "F"
#define MALES "M"

typedef enum Measure {
    FISH_LENGTH,
    FISH_WEIGHT,
    FISH_AGE,
    FISH_SECOND_AGE,
    FISH_MATURE, /* 1 or 0 */
    FISH_EGGS,
    FISH_YEAR,
    FISH_MEASURES
} Measure;

typedef struct MeasureWords {
    const char *column;
    const char *noun;  /* can follow "lack" */
    const char *title; /* with its unit */
} MeasureWords;

extern const MeasureWords measure_words[FISH_MEASURES];

#define MEASURES(...) ((const Measure[]){__VA_ARGS__, FISH_MEASURES})

typedef struct FishSet {
    const char *group;
    size_t rows;
    const char **ids;          /* "" where there is none */
    double *of[FISH_MEASURES]; /* NaN where it was not measured */
    double *counts;            /* the fish that each row stands for; above 0 */
    const double *weights;     /* what a fit multiplies the counts by; NULL for 1 */
    bool *earlier;             /* the row is an earlier record of a fish that has a later one */
    double total;              /* the sum of the counts */
    double lacking;            /* the group's fish that are left out */
} FishSet;

/* The group's rows that have all these measures; the list ends with FISH_MEASURES. No rows for a group that
 * does not exist, or a study without fish. */
FishSet fish_of(Job *job, const char *group, const Measure *needed);

/* The same with each fish once, as it was last seen: the catch. */
FishSet fish_caught(Job *job, const char *group, const Measure *needed);

/* Whether some fish has several rows. */
bool fish_repeat(const FishSet *fish);

/* The counts times the weights. */
const double *fish_weighted_counts(Arena *arena, const FishSet *fish);

/* GROUP_ALL, then every level of every factor. */
Names fish_groups(Job *job);

/* What is compared: "sex", "habitat", "habitat in F". A factor's levels are groups without a common fish. */
const Names *fish_factors(const Job *job);
const Names *fish_levels(const Job *job, const char *factor);

/* For a sentence: "all fish", "the females", "the group fresh". */
const char *fish_words(Arena *arena, const char *group);

/* For a heading: "All fish", "Females", "fresh". */
const char *fish_title(const char *group);

/* Notes how many fish `analysis` ("Growth") uses and leaves out, or that it has none. Returns all that it can
 * use. */
FishSet fish_account(Job *job, const char *analysis, const Measure *needed);

/* The levels of a factor that have fish with these measures. */
typedef struct Levels {
    size_t count;
    FishSet *sets;
} Levels;

Levels fish_by_level(Job *job, const char *factor, const Measure *needed);

/* Their fish together. */
FishSet fish_pooled(Arena *arena, const Levels *levels);
