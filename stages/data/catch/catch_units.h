/* The unit of each value of landings, effort or an index. */
#pragma once

#include "pipeline/input/gauge.h"
#include "pipeline/input/keys/labels.h"

/* Starts zeroed, but for `is_mass`. */
typedef struct CatchUnits {
    bool is_mass;
    const char *unit; /* if it is not a mass: the one unit of the section; NULL until one is seen */
    bool stated;      /* that is a unit, not just a column's name */
    bool converted;   /* some values came in another */
    double *factors;  /* by Quantity.tag */
    size_t factor_count;
    double noted;        /* the factor that the last note was about */
    Gauge rows;          /* for the units that rows give */
    size_t scale_column; /* that gives each row's multiple, or NOT_FOUND */
    bool scaled;         /* some row's was not 1 */
} CatchUnits;

/* For the keys `unit` and `mean_weight` of a section of weights. */
bool catch_unit_check(const Setting *setting, Error *error);
#define MASS_KEYS                                                                                            \
    {"unit", KEY_TEXT, "auto",                                                                               \
     "The unit of the values: t, kg, lb, oz, 1000 t, fish and so on. With auto it is taken from the file, "  \
     "and is t if the file names none.",                                                                     \
     .check = catch_unit_check},                                                                             \
    {                                                                                                        \
        "mean_weight", KEY_NUMBER, NULL,                                                                     \
            "The mean weight of a fish in kg, for values that are numbers of fish. By default, those stop "  \
            "the run.",                                                                                      \
            .least = 1e-6, .most = 2e5                                                                       \
    }

/* At each file's first row. */
void catch_units_begin(CatchUnits *units, const Input *input);

/* What to multiply the current row's value by: tonnes for a mass. `cell` is the row's unit, or "". Fails the
 * section if that is no mass, or cannot be converted into the unit of earlier rows. */
double catch_units_factor(CatchUnits *units, SectionReader *reader, const InputRow *row, const char *cell,
                          const char *suffix);
