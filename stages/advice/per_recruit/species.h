/* What per_recruit knows of one stock: from its section, else from the earlier stages. */
#pragma once

#include "stages/advice/monte_carlo.h"
#include "stages/advice/per_recruit/recruit.h"

extern const Section per_recruit_section;

typedef struct Species {
    const char *group, *section;
    const char *subject;    /* for a sentence: "the stock", "anchovy" */
    Life lives[DRAWN_SIZE]; /* the estimate, then its draws */
    Drawn capture_age;
    Drawn f;            /* today's; NaN if it is not known */
    double recruit_age; /* NaN for the age at capture */
    double catch_rate;
    const double *observed; /* mean lengths by whole age */
    size_t observed_ages;
} Species;

/* Notes what is assumed. NULL, with a note, if something that every model needs is missing. */
const Species *species_gather(Job *job, const char *group);

typedef struct Scenario {
    const char *method;
    double step; /* as in RecruitPlan */
    SizeMortality mortality;
    double minimum; /* cm; 0 for none */
} Scenario;

Recruit species_recruit(Arena *arena, const Species *species, const Scenario *scenario, size_t draw);
