/* The earlier stages' estimates that a life history can take. */
#pragma once

#include "stages/biology/life_history/profile.h"

/* Every table that the list in sources.c names, for the stage's `reads`. */
#define SOURCE_TABLES                                                                                        \
    "fish/summary.csv", "growth/estimates.csv", "growth/draws.csv", "growth/resamples.csv",                  \
        "weight/estimates.csv", "maturity/estimates.csv", "maturity/resamples.csv", "elefan/estimates.csv",  \
        "elefan/resamples.csv"

/* Fills the traits that are still unknown. False if the section names a group that no stage has. */
MUST_USE bool sources_take(Job *job, LifeProfile *profile);

/* Does nothing if the trait is known already, or the value is not. */
void profile_offer(LifeProfile *profile, Trait trait, Estimate estimate, const char *origin);
