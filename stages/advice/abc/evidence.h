/* What the tiers of catch advice can draw on: the study's values, and the earlier stages' estimates. */
#pragma once

#include "pipeline/stage/job.h"
#include "stages/advice/abc/catch_rules.h"

/* Best first. A tier is as weak as its weakest input. */
typedef enum Footing {
    FOOTING_GIVEN,
    FOOTING_DATA,
    FOOTING_CATCHES,
    FOOTING_OUTDATED,
    FOOTING_COUNT
} Footing;

extern const char *const footing_names[FOOTING_COUNT];

typedef struct TierInput {
    const char *title;  /* with its unit */
    const char *origin; /* NULL if it is not known */
    Footing footing;
    Drawn drawn;
} TierInput;

typedef struct AdviceInputs {
    TierInput biomass, exploitable, bmsy, b40, fmsy;               /* the study's */
    TierInput model_biomass, model_bmsy, model_b40, model_harvest; /* the production model's */
    TierInput implied_biomass;                                     /* from the catch and today's F */
    TierInput m, f40, f01, weakest;
    CatchRecord record;
    double recent; /* the mean catch of the last three years */
} AdviceInputs;

const AdviceInputs *evidence_gather(Job *job);
