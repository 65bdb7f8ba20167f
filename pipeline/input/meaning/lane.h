/* Reading the numbers of one column: its decimal mark, its flags, and what stands for a missing value. */
#pragma once

#include "pipeline/input/cells/range.h"
#include "pipeline/input/meaning/survey.h"

typedef enum ValueState {
    VALUE_BLANK,    /* nothing was reported */
    VALUE_WITHHELD, /* there is a value, but the file does not give it */
    VALUE_PRESENT,
} ValueState;

typedef struct Reading {
    ValueState state;
    double value;       /* NaN unless it is present */
    bool below_limit;   /* `value` then follows the key `below_limit` */
    const char *suffix; /* flags or a unit behind the number; or "" */
    Range bounds;       /* of a class, whose middle is then `value`; else both 0. That of 40+ is 40 */
    const char *unit;   /* of a limit that stands in for the value, if it has one of its own; else NULL */
} Reading;

/* One quantity: a column, all the columns of a table of times, or one variable of a long table. */
typedef struct Quantity {
    const char *name;
    const char *unit;
    bool total;  /* its name says so */
    size_t tag;  /* for the caller; starts as NOT_FOUND */
    bool unused; /* the caller sets this to be spared the notes about it */
    Spread spread;
    CodeVerdict codes;
    Tally marks, words, coded, doubtful, below, undetected, above, flagged, hollow, unclear;
} Quantity;

typedef struct Lane {
    size_t column;
    size_t flag_column; /* or NOT_FOUND */
    Decimal decimal;
    bool strict;  /* the user gave the mark */
    bool classes; /* as in Role */
} Lane;

typedef enum BelowLimit {
    BELOW_HALF,
    BELOW_LIMIT,
    BELOW_DROP,
} BelowLimit;

/* Gives lanes that hold one quantity their decimal mark. */
MUST_USE bool lanes_settle_decimal(Survey *survey, const char *name, Lane *lanes, size_t count);

/* Finds the columns of flags that belong to lanes. */
void lanes_find_flags(Survey *survey, Lane *lanes, size_t count);

/* For the grid's current row. Fails on a number that goes against the user's `decimal`. */
MUST_USE bool lane_read(Survey *survey, const Lane *lane, BelowLimit rule, Quantity *quantity,
                        Reading *reading);

/* Makes a reading, which holds its limit, one below that limit. */
void reading_below(const Survey *survey, const char *text, BelowLimit rule, Quantity *quantity,
                   Reading *reading);

/* Once its spread is known. */
void quantity_judge_codes(const Survey *survey, const Role *role, Quantity *quantity);

/* After the last row. */
void quantity_note(Survey *survey, BelowLimit rule, const Quantity *quantity);
