/* The arithmetic of the acceptable biological catch. */
#pragma once

#include "stages/advice/monte_carlo.h"

#include <stdbool.h>

/* 1 above a `ratio` of 1, 0 below alpha, and a straight line between: the statuses a, c and b. */
double rule_ramp(double ratio, double alpha);
char rule_status(double ratio, double alpha);

/* The share of a stock that a year's fishing takes, by Baranov's equation. */
double rule_share_caught(double f, double m);

/* Years in order, each with a catch. */
typedef struct CatchRecord {
    size_t count;
    double *years, *catches;
    double *rates; /* catch per unit of effort; NaN where it was not observed */
} CatchRecord;

/* Schaefer's equilibrium line: CPUE falls with effort. */
typedef struct EffortLine {
    size_t n;
    double slope, p;  /* p allows for autocorrelation; both NaN with fewer than five years */
    bool passes_peak; /* some year's effort was above that of MSY */
    Drawn msy, rate_at_msy;
} EffortLine;

EffortLine rule_effort_line(Arena *arena, const CatchRecord *record, Random random);

typedef struct StablePeriod {
    double first, last, mean; /* NaN if there is none */
} StablePeriod;

/* Of the unbroken runs of five or more years in which every catch is within 30% of their mean and there is no
 * trend at the 5% level: the one that ends last, and of those the longest. */
StablePeriod rule_stable_period(const CatchRecord *record);

StablePeriod rule_period(const CatchRecord *record, double first, double last);
