/* Cells that mean a plain number only under certain headers: the age 3+, the duration 6:30, the year H28. */
#pragma once

#include "pipeline/input/layout/grid.h"

/* Marks those headers. */
void rewrite_plan(Grid *grid, const Head *head, const Options *options, const InputPlan *plan);

/* For the current row. */
void rewrite_cells(Grid *grid);
