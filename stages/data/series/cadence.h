/* Finds the regular steps that some times lie on. */
#pragma once

#include "pipeline/input/meaning/timing.h"
#include "stages/common/time_steps.h"

typedef struct Steps {
    StepUnit unit;
    long stride;    /* units from one row to the next */
    double spacing; /* where numbers with decimals had to be counted off as 1, 2, 3, their distance; else 0 */
    bool crowded;   /* a few steps hold more than one of the times */
} Steps;

typedef enum StepsFault {
    STEPS_GOOD,
    STEPS_MIXED,     /* such as a bare year among months */
    STEPS_IRREGULAR, /* numbers with decimals that have no common distance */
    STEPS_FAR,       /* so far from all others that it must be a slip */
} StepsFault;

/* Gives each moment its place, counted in the unit. `years` says that bare numbers are years. After a fault,
 * `culprit` is the moment that shows it. `count` is at least 1. */
StepsFault cadence_find(const Moment *moments, size_t count, bool years, Steps *steps, long *places,
                        size_t *culprit);
