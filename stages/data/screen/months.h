/* Whether a year lacks months that its neighbours have. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* By month; 0 is for rows that name none. */
typedef struct YearMonths {
    double amounts[13];
    size_t rows[13];
} YearMonths;

typedef struct Shortfall {
    size_t months; /* that the year has */
    double share;  /* of the neighbours' amount, in the months that each of them has and the year lacks */
} Shortfall;

/* `years` runs from 0 to LAST_YEAR. The last year's months count as lacking too where they hold only zeros up
 * to December, as in a form that is filled in month by month. */
Shortfall months_lacking(const YearMonths *years, size_t year, bool is_last);
