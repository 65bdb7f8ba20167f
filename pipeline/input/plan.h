/* What a stage wants from a file. The reader knows tables, numbers and dates; what they are about, and the
 * words for it, come from here. Word lists have the form of spelling_match. */
#pragma once

#include "pipeline/input/cells/codes.h"
#include "pipeline/input/units/units.h"

typedef enum RoleType {
    ROLE_TEXT,
    ROLE_NUMBER,
    ROLE_VALUE,    /* the number that a wide table spreads over several columns; at most one */
    ROLE_VARIABLE, /* the text that says which variable a value belongs to; at most one */
} RoleType;

/* Roles take their columns in the order of the plan, and no column serves two. */
typedef struct Role {
    const char *key; /* the section's key that names the column, and the role's name in messages; "" for a
                      * role that is only ever guessed, without a note */
    RoleType type;
    const char *const *words; /* lists of synonyms, the best list first; ends with NULL */
    const char *weak_words;   /* count only for a column that does not say the same in every row */
    const char *avoid;        /* a header with one of these words is never guessed */
    bool required;            /* and so takes the only column of its type that is left */
    Sign sign;
    const char *signed_words; /* names of variables that can be negative, where `sign` is unknown */
    bool classes; /* a ROLE_NUMBER whose cells may be classes such as 14.1-16; it is found before the time */

    Dimension
        dimension; /* of a value: a header with such a unit fits, and one with money or a share does not */
    const char *others; /* of a value: names of other measures, whose rows a long table may have too */
    const char
        *trip_words; /* of a value that belongs to a trip and may stand on each of its rows: their headers */
    const char *const
        *kinds; /* lists of words for kinds that must not be mixed, such as total and fork length */

    /* The classes of a number may be the headers, bare or with these words. Their cells are then the role
     * that `counts`. */
    const char *across;
    bool counts;
} Role;

typedef enum TimeNeed {
    TIME_NONE,
    TIME_YEAR,  /* required; a month is passed on where the file has one */
    TIME_DATE,  /* required; a column of dates is preferred to one of years */
    TIME_ANY,   /* like TIME_DATE, but a file may have no time */
    TIME_STEPS, /* dates, or numbers as they are written, or else the rows themselves */
} TimeNeed;

typedef struct InputPlan {
    const Role *roles;
    size_t role_count;
    TimeNeed time;
    bool month_matters;  /* so dates that read both ways are refused */
    bool keeps_timeless; /* a row without a time is handed out all the same */

    /* Each column of numbers is a variable, unless the table is a long one. Otherwise there is one value,
     * and several columns of it are taken only if the user lists them or their headers show what they are. */
    bool many_variables;
    const char *list_key;         /* the key that lists such columns: "areas", "variables" */
    const char *list_words;       /* words that show a header to belong to that list */
    const char *skip_words;       /* headers of numbers that are no variables */
    const char *const *keep_keys; /* keys whose names are variables in any case; ends with NULL */

    const char *plus_words; /* headers of columns in which "3+" is 3; or NULL */

    bool sums;        /* rows will be added up, so a total in any column makes a row one of totals */
    bool one_species; /* rows are analysed together although they are not added up */
} InputPlan;
