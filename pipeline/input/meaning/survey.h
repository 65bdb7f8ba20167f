/* A file after the first pass: all that the decisions about its columns start from. */
#pragma once

#include "pipeline/input/layout/filter.h"
#include "pipeline/input/layout/profile.h"

typedef enum Use {
    USE_NONE,
    USE_TIME,
    USE_TEXT,
    USE_NUMBER,
    USE_FLAG,
} Use;

/* In a trial, columns that fit a role equally. The first stands in for it. */
typedef struct Tie {
    const Role *role;
    const size_t *columns;
    size_t count;
} Tie;

typedef struct Survey {
    Arena *arena;
    const char *path;
    const Options *options;
    const InputPlan *plan;
    bool one_of_several; /* so a column that a key names may be in another file */
    bool trial;          /* as in InputRequest */
    const char *species; /* likewise */
    Notes notes;
    Error *error;

    Grid grid;
    Filter filter;
    Names missing;           /* the user's marks, as text */
    double *missing_numbers; /* and those that are numbers */
    size_t missing_number_count;
    bool guess_codes;

    Profile *profiles;
    Use *uses;
    size_t rows, kept_rows;
    const char *footer;    /* the lines below the table */
    size_t species_column; /* or NOT_FOUND */
    size_t upper_bounds;   /* the column of them, where a role with classes has that of the lower ones; or
                              NOT_FOUND */
    double (*excerpt)[2]; /* the first rows that are kept, by column and Decimal; NaN for what is no number */
    size_t excerpt_rows;
    Tie *ties;
    size_t tie_count;
} Survey;

/* Fill in the fields above `grid` first. Close the grid even if this fails. */
MUST_USE bool survey_open(Survey *survey);

/* The first pass. Conditions may be added to the filter before it. */
MUST_USE bool survey_run(Survey *survey);

/* The column that a key names. `column` is NOT_FOUND if the key is not given, and `given` says which. A name
 * that is not there is an error, unless it is "none" or another file may have it. */
MUST_USE bool survey_named_column(Survey *survey, const char *key, size_t *column, bool *given);

static inline const char *survey_name(const Survey *survey, size_t column)
{
    return survey->grid.headers[column].name;
}

static inline Match survey_match(const Survey *survey, size_t column, const char *words)
{
    return spelling_match(&survey->grid.headers[column].phrase, words);
}

/* Of the current row's cell. */
static inline Meaning survey_meaning(const Survey *survey, size_t column)
{
    const Cell *const cell = &survey->grid.cells[column];
    return cell->length > 0 ? memo_meaning(survey->grid.memo, cell->text, cell->length) : (Meaning){0};
}

/* A column's likely mark before any is settled. The other columns stand in for one that does not show it. */
Decimal survey_decimal(const Survey *survey, size_t column);

/* Some columns' names, for a sentence. */
const char *survey_names(const Survey *survey, const size_t *columns, size_t count);

/* `return SURVEY_FAIL(survey, ...)`, for a fault in the header. */
#define SURVEY_FAIL(survey, ...)                                                                             \
    FAIL_AT((survey)->error, (survey)->path, (survey)->grid.header_line, __VA_ARGS__)
