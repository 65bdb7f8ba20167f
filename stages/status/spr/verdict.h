/* What the report says of a stock's spawning potential, from the intervals that carry all the uncertainty. */
#pragma once

#include "pipeline/present/view.h"
#include "pipeline/table/fit_tables.h"
#include "stages/status/spr/carried.h"

/* A model's result in the spr stage's tables. */
typedef struct SprStatus {
    Estimate spr; /* NaN if the model has none */
    const char *years;
    double chance[CLASS_COUNT];
    bool ridge;
    bool misfit; /* the model does not reproduce the lengths */
} SprStatus;

SprStatus verdict_status(Job *job, FitName fit);

/* The groups that stand for a stock and have a result. */
Names verdict_stocks(Job *job);

bool verdict_conclude(Job *job, Findings *findings);
