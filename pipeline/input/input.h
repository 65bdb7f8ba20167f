/* The one reader of users' files. It goes through a file once to learn how it is written, and again to hand
 * out its rows, so that memory does not grow with them. A wide table comes out as if it were a long one.
 * Stages use it through section.h. */
#pragma once

#include "pipeline/input/meaning/lane.h"
#include "pipeline/input/meaning/shape.h"
#include "pipeline/input/rows/flags.h"
#include "pipeline/input/rows/sieve.h"

typedef struct InputRequest {
    const char *path;
    const InputPlan *plan;
    Options options;
    bool one_of_several;
    DateOrder if_undecided; /* for dates that read both ways */
    bool trial; /* to see what a file is: judge by its first rows, and of equal columns take the first */
    bool alone; /* in such a trial: the study has no other file */
    const char *species; /* if the file has a column of species, only this one's rows are read; or NULL */
} InputRequest;

typedef struct Field {
    const char *text; /* of a text role; "" if the cell is empty or the file has no such column */
    bool total;       /* that text is a word such as "Total" */
    Reading number;   /* of a number role or the value */
} Field;

/* Valid until the next one is read. */
typedef struct InputRow {
    size_t line;
    bool fresh; /* false for the second and later values of one line */
    Moment time;
    Field *fields;       /* by role */
    Quantity *quantity;  /* what the value is of: its column, or its variable in a long table */
    const char *total;   /* for a row of totals, the words that make it one; else NULL */
    const char *species; /* "" if the file or the row names none */
} InputRow;

typedef struct Input {
    Arena arena;
    InputRequest request;
    Survey survey;
    Layout layout;
    BelowLimit rule;
    Lane *lanes;           /* the value columns, then one for each role */
    Quantity **quantities; /* likewise */
    Quantity **noted;      /* each once */
    size_t noted_count;
    Names variable_names; /* of a long table */
    Quantity **variables;
    size_t *total_columns;
    size_t total_count;
    size_t measure_column; /* that says what each value is, and perhaps its unit; or NOT_FOUND */
    Sieve sieve;
    Flags flags;
    Names species; /* some of those that the rows have named */

    InputRow row;
    Moment line_time;
    size_t next_value;
    Text total_text;
} Input;

/* Close it even if this fails. The error must outlive the input. */
MUST_USE bool input_open(const InputRequest *request, Input **input, Error *error);

/* Sets `row`. After the last one, the notes are complete. */
MUST_USE ReadStep input_next(Input *input);

/* Frees all, the notes too. Takes NULL. */
void input_close(Input *input);

/* The header of a role's column; NULL if it has none, or several. */
const Header *input_header(const Input *input, size_t role);

/* Whether the file gives a role, in one column or across several. */
bool input_gives(const Input *input, size_t role);

/* The variable of the current row of a long table; NULL past the limit on their number. */
Quantity *input_variable(Input *input);

/* Whether a header has one of these words; whether a column holds years or dates. */
bool input_has_column(const Input *input, const char *words);
bool input_has_time(const Input *input);
