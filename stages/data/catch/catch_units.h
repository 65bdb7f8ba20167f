/* The unit of each value of landings, effort or an index. */
#pragma once

#include "pipeline/input/keys/labels.h"

/* Starts zeroed, but for `is_mass`. */
typedef struct CatchUnits {
    bool is_mass;
    const char *unit; /* if it is not a mass: the one unit of the section; NULL until one is seen */
    bool stated;      /* that is a unit, not just a column's name */
    double *factors;  /* by Quantity.tag */
    size_t factor_count;
    double noted; /* the factor that the last note was about */
    char last_text[64];
    double last_factor;
} CatchUnits;

/* What to multiply the current row's value by: tonnes for a mass, else 1. `cell` is the row's unit, or "".
 * Fails the section if that is no mass, or differs from the unit of earlier rows. */
double catch_units_factor(CatchUnits *units, SectionReader *reader, const InputRow *row, const char *cell,
                          const char *suffix);
