/* A panel that shows one quantity through time, drawn by plots/timeline.gp. */
#pragma once

#include "pipeline/present/figure.h"
#include "pipeline/table/table.h"

typedef struct Timeline {
    size_t length;
    const double *when;
    const double *values; /* NaN is a gap */
    const bool *doubted;  /* values to draw hollow; may be NULL */
    const double *beside; /* a second version, drawn as small grey points; may be NULL */

    /* A straight line between two points, unless their times are equal. */
    double line_when[2], line_values[2];
} Timeline;

/* From a table's `year` column, with every year from the first to the last. `flag` names the column that
 * marks doubted values, or is NULL. */
Timeline timeline_of_years(Arena *arena, const Table *rows, const char *column, const char *flag);

size_t timeline_count(const Timeline *timeline);
size_t timeline_doubted_count(const Timeline *timeline);

/* Adds no panel if there are no values. */
void timeline_panel(Arena *arena, Figure *figure, const Timeline *timeline, const char *title,
                    const char *x_label, const char *y_label);

/* The steps of the first, last, lowest and highest value. There must be a value. */
typedef struct Landmarks {
    size_t first, last, lowest, highest;
} Landmarks;

Landmarks timeline_landmarks(const Timeline *timeline);

/* "from 12 in 1990 to 7 in 2018, with a high of 30 in 1994". There must be a value. */
const char *timeline_words(Arena *arena, const Timeline *timeline);
