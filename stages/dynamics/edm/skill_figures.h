/* What the views of simplex and smap share. */
#pragma once

#include "stages/dynamics/edm/embedding_setup.h"
#include "stages/dynamics/views.h"

enum {
    MOST_RESPONSES_SHOWN = 3,
    MOST_STEPS_SHOWN = 150 /* the last ones; more would run together */
};

/* The row of a series' best forecasts, if it has a skill and a value in `column`; else NOT_FOUND. */
size_t assessed_row(const Table *rows, const char *column);

/* The last steps of an area for which a table has rows: the x axis of a panel. */
typedef struct Stretch {
    size_t length;
    const double *when;
    Names times;
    bool cut; /* earlier rows are left out */
} Stretch;

Stretch stretch_of(Arena *arena, const AreaSeries *area, const Table *rows);

/* A column by the stretch's steps, NaN where there is no row. NULL if there is no number at all. */
const double *stretch_values(Arena *arena, const Stretch *stretch, const Table *rows, const char *column);

/* A panel of rho against `column`, with the best row ringed. The script sees `skill = 1`. */
void skill_panel(Figure *figure, const Table *rows, const char *column, const char *title,
                 const char *x_label);
