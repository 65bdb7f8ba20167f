/* The methods that a forecast is combined from. Each fills ahead[0..horizon - 1], or leaves NaN where it has
 * no forecast. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdbool.h>

enum {
    MOST_LEADS = 3
};

/* A driver whose effect on the series comes after a lag. */
typedef struct Lead {
    const double *values; /* on the series' steps */
    size_t first_lag, last_lag;
    bool curved;
    double step; /* the value at which its effect steps, or NaN */
} Lead;

/* What is known when a forecast is made. NaN is a gap; the last value is none. */
typedef struct History {
    const double *values;
    size_t length;
    bool logged;
    Lead leads[MOST_LEADS];
    size_t lead_count;
    size_t lead_length; /* the drivers may be known for longer */
} History;

typedef void Member(Arena *arena, const History *history, size_t horizon, double *ahead);

/* A mean of exponential smoothing at many rates, and of a return to the recent mean. */
Member forecast_simple;

/* At the E and theta with the least leave-one-out error. */
Member forecast_smap;

/* From the series and its leads. */
Member forecast_multiview;

/* A regression on the last value and the leads, run forward. A lead that is not yet known returns to its
 * mean. */
Member forecast_driven;
