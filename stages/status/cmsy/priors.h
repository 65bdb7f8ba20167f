/* The priors of the production model, as CMSY++ sets them up. */
#pragma once

#include "pipeline/base/arena.h"
#include "stages/common/prior_ranges.h"

/* The years that have a range of B/k. */
typedef enum Milestone {
    MILESTONE_START,
    MILESTONE_MIDDLE,
    MILESTONE_END,
    MILESTONE_COUNT
} Milestone;

/* The joint normal of ln r and ln k. */
typedef struct GrowthPrior {
    PriorRange k_range;
    Normal r, k;
    double correlation;
} GrowthPrior;

/* `msy` is the normal of ln MSY. */
GrowthPrior growth_prior(PriorRange r, Normal msy);

/* What that makes of ln MSY. */
Normal growth_prior_msy(const GrowthPrior *prior);

typedef struct BetaShape {
    double a, b;
} BetaShape;

/* The beta density that has a range of B/k as 1.96 standard deviations to either side of its mean. */
BetaShape depletion_shape(PriorRange range);

/* That density blurred by a normal of sd 0.01, as a table of its log. */
typedef struct DepletionPrior {
    double *height, *slope;
} DepletionPrior;

DepletionPrior depletion_prior(Arena *arena, PriorRange range);

/* Up to a constant, with its derivative. */
double depletion_log_density(const DepletionPrior *prior, double depletion, double *slope);
