/* What the rows of a table say about one another, once its columns are known. Each of these adds to the
 * input's sieve and notes, and leaves the grid to be rewound. */
#pragma once

#include "pipeline/input/input.h"

/* A column may say what each value is: a weight or money, a total length or a standard one. Sets
 * `measure_column`, and fails where the rows cannot be taken together and the file does not tell which to
 * keep. */
MUST_USE bool examine_measures(Input *input);

/* Totals and subtotals by their figures. Fails on a union of countries that stands beside its members and is
 * not their sum. */
MUST_USE bool examine_sums(Input *input);

/* A value that belongs to a trip, and stands on the row of each species that the trip caught. */
MUST_USE bool examine_repeats(Input *input);
