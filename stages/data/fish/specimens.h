/* The rows of [fish], between reading and writing. */
#pragma once

#include "pipeline/input/keys/labels.h"
#include "stages/common/fish.h"

enum {
    MOST_FACTORS = 4,
    MOST_LEVELS = 200
};

typedef struct Specimen {
    const char *id, *file;
    size_t line;
    Date date;
    double of[FISH_MEASURES];
    double count;
    size_t sex_word, maturity_word; /* in the lists of Specimens */
    const char *sex;                /* FEMALES, MALES or "" */
    size_t levels[MOST_FACTORS];    /* or NOT_FOUND */
    const char *stratum;
    bool earlier;
} Specimen;

typedef struct Factor {
    const char *name;
    Labels levels;
    bool is_sex, is_year; /* it has no column of its own */
} Factor;

typedef struct Specimens {
    Specimen *items;
    size_t count;
    Labels sex_words, maturity_words;
    Factor factors[MOST_FACTORS];
    size_t factor_count;
    bool length_unit_known;
} Specimens;

typedef enum FishRole {
    FISH_ROLE_ID,
    FISH_ROLE_SEX,
    FISH_ROLE_MATURITY,
    FISH_ROLE_SECOND_AGE,
    FISH_ROLE_AGE,
    FISH_ROLE_EGGS,
    FISH_ROLE_LENGTH,
    FISH_ROLE_WEIGHT,
    FISH_ROLE_COUNT,
    FISH_ROLES
} FishRole;

/* Without the columns of `groups`. */
extern const InputPlan fish_plan;

MUST_USE bool specimens_read(Job *job, Specimens *specimens);

/* Gives each fish its sex and maturity from the words in its row. */
void specimens_decode(Job *job, Specimens *specimens);

/* Finds the fish that were measured at several ages. */
void specimens_link(Job *job, Specimens *specimens);

/* Gives each fish its stratum, and writes which strata make up each group. */
void specimens_group(Job *job, Specimens *specimens, Writer *out);

/* Writes the fish that lie far off the length-weight line, for the screen. */
void specimens_screen(Job *job, const Specimens *specimens, Writer *out);
