/* What follows the rows of a table: footnotes, or a second table that must not be added to the first. */
#pragma once

#include "pipeline/input/layout/grid.h"

/* For a line that is no row: words, or the header again. */
void sequel_take_words(Grid *grid, const Record *record, bool header);

/* For a row. Fails if it belongs to a second table. */
MUST_USE bool sequel_take_row(Grid *grid, const Record *record, Error *error);
