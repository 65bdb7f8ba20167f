/* The years that a section covers, kept to catch a mistyped one. */
#pragma once

#include "pipeline/input/limits.h"
#include "pipeline/input/section.h"

typedef struct Sighting {
    size_t file, line;
} Sighting;

/* Starts zeroed. */
typedef struct Years {
    int first, last;
    Sighting sightings[LAST_YEAR + 1]; /* line 0 for a year without data */
} Years;

/* Counts the current row's year. Fails the section and gives false if the row has none. */
bool years_add(Years *years, SectionReader *reader, const InputRow *row);

/* After the last row. Fails through job_error if there was no year or the span is past the limit, and warns
 * of a first or last year that stands far from all others. */
MUST_USE bool years_check(const Years *years, const SectionReader *reader);

typedef struct YearRun {
    int first, last;
} YearRun;

/* Years for a sentence, added in rising order. Starts as {.arena = arena}. */
typedef struct YearList {
    Arena *arena;
    YearRun *runs;
    size_t run_count;
} YearList;

void year_list_add(YearList *list, int year);

/* "1990-1993 and 1997". */
const char *year_list_words(const YearList *list);
