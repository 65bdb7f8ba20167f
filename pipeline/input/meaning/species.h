/* Which column holds the species, and the rows of one of them. */
#pragma once

#include "pipeline/input/meaning/survey.h"

/* Before the first pass: sets `species_column` from the key `species` or the headers. If the survey asks for
 * one `species` and there is such a column, adds that condition to the filter. */
MUST_USE bool species_find(Survey *survey);

/* Whether a header is about the species: its name, its Latin name or its code. */
bool species_names_column(const Survey *survey, size_t column);

/* That of the grid's current row; "" if there is none. */
const char *species_of_row(const Survey *survey);

/* Warns that these species were taken as one stock, unless the study asks for that. */
void species_note(Survey *survey, const Names *met);
