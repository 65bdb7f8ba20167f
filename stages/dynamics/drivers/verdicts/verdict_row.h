/* A row of verdicts.csv as the view reads it, and the words for it. */
#pragma once

#include "stages/dynamics/drivers/verdicts/verdict_table.h"

typedef struct VerdictRow {
    const SeriesSet *set;
    const Table *table;
    size_t row;
    const char *area;
    bool regional;
    const char *response, *driver; /* in words */
    Verdict grade;
    Shape shape;
} VerdictRow;

VerdictRow verdict_at(const SeriesSet *set, const Table *table, size_t row);

/* Any other cell of the row. */
double verdict_number(const VerdictRow *verdict, const char *column);
const char *verdict_text(const VerdictRow *verdict, const char *column);

/* Whether p is SIGNIFICANT. */
bool verdict_is_finding(const VerdictRow *verdict);

/* By grade, then by p, then by the size of the effect. */
bool verdict_outweighs(const VerdictRow *a, const VerdictRow *b);

/* "Cannot tell" */
const char *grade_label(Verdict grade);

/* "in Alder Bay", "across 5 areas" */
const char *verdict_place(Arena *arena, const VerdictRow *verdict);

/* "in the same year", "3 to 5 years earlier" */
const char *verdict_lag(Arena *arena, const VerdictRow *verdict);

/* "CPUE rises with phosphorus 4 years earlier" */
const char *verdict_link(Arena *arena, const VerdictRow *verdict);

/* Whether there is no finding, but the two share a slow change. */
bool verdict_is_slow(const VerdictRow *verdict);

/* "31% (0.2 t per boat, interval 0.1 to 0.3) higher at 80 than at 40 µg/l", or "" if the size is not known.
 */
const char *verdict_size(Arena *arena, const VerdictRow *verdict);
