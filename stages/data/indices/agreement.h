/* Whether two abundance series tell the same story in the years that they share. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/numerics/estimate.h"

typedef struct Agreement {
    size_t years;       /* those in which both are above 0 */
    double correlation; /* of their logarithms */
    Estimate drift;     /* what the trend of their ratio multiplies it by, from the first year to the last */
} Agreement;

/* NaN is a gap. Under five years give no drift. Its interval allows for ratios that stay high or low for
 * years. */
Agreement agreement_of(Arena *arena, const double *a, const double *b, size_t years);
