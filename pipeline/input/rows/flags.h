/* Columns that say of a row's value that it is withheld, or below a limit of detection. */
#pragma once

#include "pipeline/input/meaning/lane.h"

typedef struct Flags {
    size_t *secrecy; /* the columns that can say "confidential" */
    size_t secrecy_count;
    size_t withheld; /* the one that is there to say so, in whatever words; or NOT_FOUND */

    size_t *conditions; /* those that can say "not detected" */
    size_t condition_count;
    Lane limit; /* its column is NOT_FOUND if there is none */
    size_t limit_unit;
} Flags;

/* `detects`: the table has one column of measurements. */
MUST_USE bool flags_find(Survey *survey, bool detects, Flags *flags);

/* For the grid's current row: makes an empty cell or a 0 a withheld value, if a flag says so. */
void flags_withhold(const Survey *survey, const Flags *flags, Quantity *quantity, Reading *reading);

/* For its cell in `column`, before that is read. If the value was not detected and the row tells the limit,
 * gives that with its unit, which is "" if it is the value's own. Else NaN. */
double flags_limit(const Survey *survey, const Flags *flags, size_t column, const char **unit);

/* Whether the row says that nothing was detected. */
bool flags_undetected(const Survey *survey, const Flags *flags);
