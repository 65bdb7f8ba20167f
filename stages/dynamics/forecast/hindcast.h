/* Every method's forecasts from each of a series' last values, each made with what was known then. */
#pragma once

#include "stages/dynamics/forecast/members.h"

enum {
    FORECAST_LEAST_VALUES = 10
};

typedef enum Method {
    METHOD_LAST, /* the last value, moved by the season if there is one */
    METHOD_SIMPLE,
    METHOD_SMAP,
    METHOD_MULTIVIEW,
    METHOD_DRIVEN,
    METHOD_UNDRIVEN, /* what the combination would be without the drivers */
    METHOD_COMBINED,
    METHOD_COUNT,
} Method;

typedef struct Prospect {
    const double *values; /* NaN is a gap */
    size_t length;        /* up to the last value */
    size_t period;        /* steps in a year if there are several, else 0 */
    size_t horizon;
    Lead leads[MOST_LEADS];
    size_t lead_count, lead_length;
} Prospect;

/* Origin `count - 1` is the last value, and so the real forecast. */
typedef struct Hindcast {
    bool logged;  /* all below is on the log scale; else on the plain one, in `unit` */
    double floor; /* what a zero was taken for before its logarithm; 0 if there is none */
    double unit;
    const double *values; /* [step] */
    size_t length, horizon, period;
    size_t *origins; /* steps, rising */
    size_t count;
    double *forecasts[METHOD_COUNT]; /* [origin][steps ahead - 1]; NaN where there is none */
    double *own_multiview;           /* the same, without the drivers */
} Hindcast;

/* Fills the single methods. There must be FORECAST_LEAST_VALUES. */
Hindcast hindcast_run(Arena *arena, const Prospect *prospect);

/* Observed less forecast; NaN if either is missing, or the outcome comes after step `now`. */
double hindcast_error(const Hindcast *hindcast, const double *forecasts, size_t origin, size_t ahead,
                      size_t now);

/* Back in the series' unit. */
double hindcast_value(const Hindcast *hindcast, double scaled);
