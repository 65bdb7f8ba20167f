/* A panel of several series by year around the one that sums them up, drawn by plots/year_lines.gp. */
#pragma once

#include "pipeline/present/figure.h"
#include "pipeline/table/table.h"

typedef struct YearLines {
    const char *title;
    const Table *rows;        /* with a column `year`, and some value above 0 */
    const char *name, *value; /* its columns that name a series and hold it */
    const Table *joint;       /* with the columns `year` and `value` */
    const char *joint_name;
} YearLines;

/* Returns "", or a sentence for the caption, with a space before it, if some series go without a name. */
const char *year_lines_panel(Arena *arena, Figure *figure, const YearLines *lines);
