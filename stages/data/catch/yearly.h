/* One quantity by area and year: landings, effort or an index. */
#pragma once

#include "pipeline/input/keys/years.h"
#include "stages/data/area_names.h"

#include <math.h>

typedef struct YearCell {
    double value;    /* NaN if there is none */
    bool incomplete; /* a part of it is withheld */
    bool assumed;
} YearCell;

#define EMPTY_YEAR ((YearCell){NAN, false, false})

typedef struct Yearly {
    Labels areas; /* without AREA_ALL */
    int first_year, last_year;
    YearCell *cells;
    bool has_region; /* AREA_ALL is to be written */
    const char *unit;
} Yearly;

/* The number that stands for AREA_ALL. Until yearly_pool, its cells hold what the files give for no area or
 * as a total. */
static inline size_t yearly_region(const Yearly *yearly)
{
    return yearly->areas.count;
}

/* Makes room for these years, and keeps what it holds. The areas must be complete. */
void yearly_cover(Arena *arena, Yearly *yearly, int first_year, int last_year);

/* The year must be covered. */
YearCell *yearly_at(const Yearly *yearly, size_t area, int year);

/* Empty for a year that is not covered, and for the area NOT_FOUND. */
YearCell yearly_get(const Yearly *yearly, size_t area, int year);

const char *yearly_name(const Yearly *yearly, size_t area);

/* Whether a total that a file states is to be used in place of the sum of its parts: where there are no
 * parts, or it exceeds them by more than 1%. */
bool yearly_prefers_total(YearCell sum, YearCell total);

/* Fills in the region from the areas and the totals, with notes. */
void yearly_pool(Job *job, Yearly *yearly);

/* Writes area, year, the value and the flags that the schema has. */
void yearly_write(Job *job, const Yearly *yearly, const Schema *schema);

/* Reads such a table back. Fails through job_error, which only an edit by hand can cause. */
MUST_USE bool yearly_load(Job *job, const char *path, const char *column, Yearly *yearly);
