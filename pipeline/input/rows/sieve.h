/* The rows that must not be added to the others, or averaged with them. */
#pragma once

#include "pipeline/input/meaning/survey.h"

/* The rows that have one label in a column; or one column of values. */
typedef struct Aside {
    size_t column;
    const char *label; /* NULL for a column of values */
    bool total;        /* they are handed out as totals; else they are dropped */
    const bool *years; /* those in which they are dropped, up to LAST_YEAR; NULL for all */
} Aside;

/* Starts zeroed. */
typedef struct Sieve {
    Aside *asides;
    size_t aside_count;
    size_t *worded; /* the columns whose words can make a row a part of another, or a control */
    size_t worded_count;
    size_t *repeats; /* lines that say again what an earlier one did, in order */
    size_t repeat_count, next_repeat;
    Tally parts, controls;
} Sieve;

/* Finds the columns for `worded`. */
void sieve_begin(Sieve *sieve, const Survey *survey);

void sieve_add(Sieve *sieve, const Survey *survey, Aside aside);

/* For the grid's current row, whatever its year. The rows must come in order. */
bool sieve_drops_row(Sieve *sieve, const Survey *survey);

/* For its value in one column. */
bool sieve_drops_value(const Sieve *sieve, const Survey *survey, size_t column, int year);

/* Whether its label in this column marks a total, by its word or by its figures. */
bool sieve_is_total(const Sieve *sieve, const Survey *survey, size_t column);

/* After the last row. */
void sieve_note(const Sieve *sieve, Survey *survey);
