/* Which of several series are sums of others, judged by their figures alone. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdbool.h>

typedef struct SeriesTable {
    size_t series, slots; /* the series are in the order of the file; a slot is a year, say */
    const double *values; /* series by series; NaN where there is none */
    const double *terms;  /* by slot: the figures that went into it, each with its error of rounding */
    const bool *gaps;     /* by slot: a figure is withheld, so a sum may exceed its parts. May be NULL */
} SeriesTable;

typedef struct Summed {
    bool *members; /* by series; NULL for one that is no sum. A sum is never a member */
    bool whole;    /* the members are all the series that are no sums */
    bool certain;  /* chance would give such a match less than once in a million times */
} Summed;

/* One for each series. */
Summed *partition_find(Arena *arena, const SeriesTable *table);
