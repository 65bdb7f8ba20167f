/* The unit of a column of weights or lengths, wherever the file states it. */
#pragma once

#include "pipeline/input/section.h"

typedef struct Gauge {
    Dimension dimension;
    Unit unit;          /* of the whole column; its size is 0 if the file names none */
    const char *source; /* where it was found, for a sentence: "header" */
    size_t column;      /* that gives each row's unit, or NOT_FOUND */
    char last_text[64];
    double last_size;
} Gauge;

/* From a header and the unit that goes with it; else from the lines above or below the table. */
Gauge gauge_of_header(const Input *input, const char *name, const char *unit, Dimension dimension);

/* The same for a role's column or columns, and finds a column of units beside it. */
Gauge gauge_of_role(const Input *input, size_t role, Dimension dimension);

/* The size of the unit in a cell, or 0. */
double gauge_cell(Gauge *gauge, const char *text);

/* That of the current row's own unit, behind its number or in the column of units; 0 if it has none. Fails
 * the section if the other rows have several, and the whole column none. */
double gauge_row(Gauge *gauge, SectionReader *reader, const Reading *reading);
