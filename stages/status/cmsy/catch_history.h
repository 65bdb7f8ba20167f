/* A stock's yearly catches, and what the production model reads from them before any fit. */
#pragma once

#include "pipeline/base/arena.h"

enum {
    FEWEST_CATCH_YEARS = 10
};

typedef struct CatchHistory {
    size_t years;
    const double *raw;
    double *smooth; /* with a normal kernel; never 0 */
    double msy_guess;
    size_t middle; /* the year, from 0, at which the middle range of B/k applies */
} CatchHistory;

/* `raw` has no gaps, at least FEWEST_CATCH_YEARS values, and one above 0. */
CatchHistory catch_history(Arena *arena, const double *raw, size_t years);
