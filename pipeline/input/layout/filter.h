/* The key `where`: conditions joined by '&', each of which a row must meet. */
#pragma once

#include "pipeline/input/layout/grid.h"

typedef enum Relation {
    IS,
    IS_NOT,
    BELOW,
    AT_MOST,
    ABOVE,
    AT_LEAST,
} Relation;

typedef struct Condition {
    const char *name;
    Relation relation;
    const char **values; /* any one of them will do */
    size_t value_count;
    double bound;
    size_t column;   /* NOT_FOUND for a condition on the year, where no column has that name */
    bool *seen;      /* by value */
    Names others;    /* some of what the column holds, for a suggestion */
    Tally undecided; /* numbers such as 2,500 that meet it under one decimal mark only */
} Condition;

typedef struct Filter {
    Condition *conditions;
    size_t count;
    Decimal decimal; /* for cells that read both ways */
} Filter;

/* `text` may be NULL. */
MUST_USE bool filter_parse(Arena *arena, const char *text, Filter *filter, Error *error);
MUST_USE bool filter_bind(Filter *filter, const Grid *grid, Error *error);

/* Adds the condition that a column holds this value. */
void filter_require(Filter *filter, const Grid *grid, size_t column, const char *value);

/* The same for all texts that such a condition takes for one value. */
const char *filter_key(Arena *arena, const char *value);

/* Whether a condition lists the values that this column may have. */
bool filter_selects(const Filter *filter, size_t column);

bool filter_keeps_row(Filter *filter, const Grid *grid);

/* The same without the conditions on one column. */
bool filter_keeps_row_but(Filter *filter, const Grid *grid, size_t column);
bool filter_keeps_year(const Filter *filter, int year);

/* After a pass: sentences about the values that no row has; "" if there are none. */
const char *filter_unseen(Arena *arena, const Filter *filter);
