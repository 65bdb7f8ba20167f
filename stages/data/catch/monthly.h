/* Landings or effort by month or quarter, gathered beside the yearly sums. */
#pragma once

#include "stages/data/catch/catch_sums.h"

/* Starts as {months, {arena}}. */
struct Monthly {
    int months; /* in a step; at 12 nothing is gathered */
    KeyIndex index;
    CatchSum *sums; /* `months` holds a bit for each month with a row */
    size_t undated; /* plain rows without a month */
};

/* `yearly` is the sum that the row belongs to. A `value` of NaN is one that was withheld. */
void monthly_add(Monthly *monthly, const CatchSum *yearly, int month, double value);

/* Writes area, year, month, the value and whether it is incomplete, by the rules of the yearly sums. `yearly`
 * has been pooled. */
void monthly_write(Job *job, const Monthly *monthly, const CatchSection *section, const Yearly *yearly,
                   const Schema *schema);
