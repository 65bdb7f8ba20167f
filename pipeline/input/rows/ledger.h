/* The values of a table that is to be summed, held in memory with the labels that tell its rows apart. */
#pragma once

#include "pipeline/input/input.h"

enum {
    MOST_AXES = 8,
    MOST_AXIS_LABELS = 400,
    NO_LABEL = 0xFFFF,
};

/* A column of labels, or the columns of a table that has one for each area. */
typedef struct Axis {
    size_t column; /* NOT_FOUND for the latter */
    Names labels;  /* of no use once there are MOST_AXIS_LABELS */
} Axis;

typedef struct Entry {
    double value; /* NaN if it is withheld */
    uint16_t labels[MOST_AXES];
    uint16_t year;
    uint8_t totals;  /* the set of axes on which it is a total */
    uint8_t refused; /* the set of the one axis on which `where` leaves it out, or 0 */
} Entry;

typedef struct Ledger {
    Axis axes[MOST_AXES];
    size_t axis_count;
    Entry *entries;
    size_t count;
} Ledger;

/* Reads the rows once more. A long file is one of single landings, which has no totals, and gives no entries.
 */
MUST_USE bool ledger_read(Arena *arena, Input *input, Ledger *ledger);
