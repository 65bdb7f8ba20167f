/* What the first pass learns about a column, in memory that does not depend on the number of rows. */
#pragma once

#include "pipeline/input/layout/grid.h"

/* How the numbers are written. Every row counts here, whatever `where` keeps. */
typedef struct Notation {
    Tally only[2];   /* by Decimal: values that can be read in that way alone */
    Tally undecided; /* values such as 2,763 */
    char undecided_mark;
} Notation;

enum {
    MOST_LEVELS_KEPT = 24
};

/* Starts zeroed. */
typedef struct Profile {
    Notation notation;
    DateEvidence dates_seen;
    size_t numbers, dates, months, marks, words; /* cells of each kind */
    size_t fractions;                            /* numbers that are not whole, however they are read */
    size_t less_signs;                           /* cells that hold "<" and no number */
    size_t totals, parts, controls, secrets, undetected; /* words and marks of these meanings */
    size_t ranges;                /* among the dates and words, those that can be a class such as 14.1-16 */
    size_t wholes, years, padded; /* among the numbers: bare whole ones, likely years, and those like 007 */
    size_t fewest_digits, most_digits;
    double last_whole;
    size_t rises, counts_up; /* whole numbers above the one before, and above it by just 1 */
    Spread spreads[2];       /* by Decimal */
    size_t longest_word;
    uint64_t first_hash;
    bool varies;
    Names levels; /* the first MOST_LEVELS_KEPT different words and marks */
} Profile;

/* `missing` holds the user's marks, and `kept` says whether the row passed `where`. */
void profile_add(Profile *profile, const Grid *grid, const Cell *cell, const Names *missing, bool kept);

/* Whether `levels` has all the words of a column that is one of words. */
bool profile_has_few_levels(const Profile *profile);

size_t profile_filled(const Profile *profile);

/* Whether the cells that are not marks are mostly numbers. */
bool profile_is_numeric(const Profile *profile);

void notation_merge(Notation *into, const Notation *other);
void spread_merge(Spread *into, const Spread *other);
