/* The five tiers of acceptable biological catch, and the choice among them. */
#pragma once

#include "stages/advice/abc/evidence.h"

enum {
    TIER_COUNT = 5,
    TIER_MOST_INPUTS = 6
};

typedef struct Tier {
    const char *lack; /* why it is not available; else NULL */
    char status;      /* a, b or c; 0 for a tier without a ramp */
    Footing footing;
    Drawn f, abc; /* `f` is NaN for tiers 4 and 5 */
    double f_weakest, abc_weakest;
    const char *arithmetic, *remark;
    const TierInput *inputs[TIER_MOST_INPUTS];
    size_t input_count;
} Tier;

/* Tiers 1 to 3. */
void tiers_from_biomass(Job *job, const AdviceInputs *inputs, Tier *tiers);
Tier tier_from_effort(Job *job, const AdviceInputs *inputs);
Tier tier_from_catches(Job *job, const AdviceInputs *inputs);

/* Lists an input once, and lowers the tier's footing to its. */
void tier_use(Tier *tier, const TierInput *evidence);

/* The first tier on the best footing; among those from catches alone, the lowest catch. NULL if none is
 * available or all are outdated. */
const Tier *tiers_choose(const Tier *tiers);

/* "(0.72 - 0.05) / (1 - 0.05)", "1" or "0". */
const char *tier_ramp_words(Arena *arena, double ratio, double alpha);
