/* Follows a rule on drawn stocks, with noisy data and a fleet that does not take quite what is advised. */
#pragma once

#include "stages/advice/advice/harvest_rules.h"
#include "stages/common/stocks/stock_ensemble.h"

enum {
    TRIAL_YEARS = 20,
    GRACE_YEARS = 5, /* whose risk is not scored, since it tells more of the past than of the rule */
};

/* Spawners below this share of their level at MSY are at risk. */
static const double risk_level = 0.3;

/* A stock with all the luck that lies ahead of it, so that every rule meets the same. */
typedef struct Future {
    const DrawnStock *stock;
    double recruits[TRIAL_YEARS], growth[TRIAL_YEARS], index[TRIAL_YEARS], lengths[TRIAL_YEARS],
        taken[TRIAL_YEARS]; /* factors */
} Future;

typedef struct Trial {
    size_t count;
    Future *futures;
    RuleData now;
    size_t interval;     /* years between advices */
    size_t scored_until; /* at most TRIAL_YEARS */
} Trial;

/* One future for every `stride`th stock from `first`. `lifts` is what a driver is known to add to the
 * logarithm of the biomass in each coming year. */
Trial trial_draw(Arena *arena, const StockEnsemble *ensemble, size_t first, size_t stride,
                 const double lifts[TRIAL_YEARS], Random random);

typedef struct TrialScores {
    double risk;   /* the share of stocks and years at risk */
    double yield;  /* the mean catch over MSY */
    double change; /* the mean, from one advice to the next, as a share of the larger */
} TrialScores;

/* Fills `spawners`, unless it is NULL: [year][future], over their level at MSY, at the start of each year. */
TrialScores trial_run(const Trial *trial, const HarvestRule *rule, double *spawners);
