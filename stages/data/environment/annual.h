/* From the cells of the samples to a row for each area, variable and year. */
#pragma once

#include "stages/data/environment/samples.h"

typedef struct AnnualRow {
    size_t area; /* NOT_FOUND for the region */
    size_t variable;
    int year;
    double mean, adjusted, sd;
    size_t count, stations;
    bool untied; /* the first year that shares no station or month with those before it */
} AnnualRow;

typedef struct Annual {
    AnnualRow *rows;
    size_t count;
} Annual;

/* In the order of the areas' names with the region last, then of the variables, then of the years. */
Annual annual_summarise(Arena *arena, const Samples *samples);
