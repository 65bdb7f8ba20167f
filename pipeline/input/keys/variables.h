/* The variables of a section whose plan has `many_variables`: one for each column of a wide table, or for
 * each name in a long one, joined by name over the files. A variable keeps the name that the file gives it,
 * unit and all, unless the plan's `list_key` lists it: then it has the name as listed, and the others are
 * left out. */
#pragma once

#include "pipeline/input/keys/labels.h"

/* Roles for such a plan. The value comes last, so that it cannot take another role's column. */
extern const char *const VARIABLE_WORDS[], *const UNIT_WORDS[], *const MEASURE_WORDS[];
#define VARIABLE_ROLE                                                                                        \
    {                                                                                                        \
        "variable", ROLE_VARIABLE, VARIABLE_WORDS, .avoid = "unit|units|einheit|value|flag|group"            \
    }
#define UNIT_ROLE                                                                                            \
    {                                                                                                        \
        "unit_column", ROLE_TEXT, UNIT_WORDS,                                                                \
            .avoid = "depth|limit|lod|loq|area|management|stock|time|effort|height|mult*"                    \
    }

/* Numbers that stand beside the result in a long table. */
#define MEASURE_AVOID                                                                                        \
    "depth|height|altitude|tiefe|*djup|limit|lod|loq|precision|bias|confidence|uncertainty|error|count "     \
    "weight"

/* Names of variables that can be negative, for Role.signed_words. */
extern const char SIGNED_WORDS[];

#define UNIT_COLUMN_KEY                                                                                      \
    {                                                                                                        \
        "unit_column", KEY_NAMES,                                                                            \
            .help = "The column that gives each row's unit, or none. By default, found by its name."         \
    }
#define VARIABLE_KEYS                                                                                        \
    {"variables", KEY_NAMES,                                                                                 \
     .help = "The variables to read. By default, every column of measured numbers, or every name in a long " \
             "table. "                                                                                       \
             "Where the months are the columns, this names the one variable."},                              \
        {"variable", KEY_NAMES,                                                                              \
         .help = "In a long table, the column that names the variable. By default, found by its name."},     \
        {"value", KEY_NAMES,                                                                                 \
         .help = "In a long table, the column of values. By default, found by its name."},                   \
        UNIT_COLUMN_KEY

typedef struct VariableUnit {
    const char *unit;  /* or "" */
    const char *where; /* "a.csv:12", where that was first seen */
    char other[48];    /* the last other unit that it came in */
    Conversion from_other;
    bool divided; /* its values went to others */
} VariableUnit;

typedef struct Variables {
    Labels names;
    VariableUnit *units;
    const Setting *listed; /* or NULL */
    size_t unit_role;
    Names unlisted;        /* for suggestions */
    Conversion conversion; /* of the last row's value, into its variable's unit */
    Names converted;       /* the notes about that */
} Variables;

Variables variables_begin(const SectionReader *reader, size_t unit_role);

/* The number of the current row's variable. NOT_FOUND if it is left out, or if the section has just failed
 * because the variable's units cannot be converted into one another. */
size_t variables_read(Variables *variables, SectionReader *reader, const InputRow *row);

/* That row's value, in the variable's unit. */
double variables_value(const Variables *variables, double value);

/* The variable of this name that takes some of another's values, in that one's unit. */
size_t variables_divide(Variables *variables, size_t whole, const char *name);

/* After the last row. Fails through job_error if a listed variable was in no file. */
MUST_USE bool variables_finish(const Variables *variables, const SectionReader *reader);

/* A sentence for a name that header_find does not find: what may be meant, or else what there is. */
const char *variables_suggestion(Arena *arena, const char *const *names, size_t count, const char *wanted);
