/* Choosing the column of a value that is to be summed, where the headers leave several. */
#pragma once

#include "pipeline/input/meaning/survey.h"

/* All the columns that could hold the value, whatever their headers. */
typedef struct Candidates {
    const size_t *columns;
    size_t count;
} Candidates;

/* `best` has the `count` columns whose headers fit best, and room for all. Leaves there the one that the
 * figures choose, or all that remain in doubt, and gives their number. */
size_t choice_narrow(Survey *survey, const Role *role, Candidates all, size_t *best, size_t count);

/* How well a header fits a role, without its unit. */
Match choice_match(const Survey *survey, const Role *role, size_t column);

/* Notes that a column, unless it is NOT_FOUND, was taken for being a sum. Gives it back. */
size_t choice_note_total(Survey *survey, const Role *role, size_t total);
