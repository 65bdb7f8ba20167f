/* What size limits do to a stock in equilibrium, by the model of growth_types.h. */
#pragma once

#include "stages/common/growth_types.h"

/* Fish between these lengths are kept. 0 and infinity are no limit. */
typedef struct Slot {
    double minimum, maximum;
} Slot;

#define NO_SLOT ((Slot){0, INFINITY})
#define LARGE_SHARE_OF_LINF 0.75

typedef struct Release {
    double mortality; /* the share of released fish that die */
    double spread;    /* cm: the scale of the logistic curve by which fish near a limit are kept */
} Release;

/* Serves one thread. */
typedef struct SlotModel {
    size_t sexes;
    GrowthTypes types[MOST_SEXES];
    Release release;
    double large; /* the length from which a fish counts as large */
    double *exposure, *weight, *kept, *killed;
} SlotModel;

SlotModel slots_make(Arena *arena, const Life *life, Biology biology, SizeGrid grid, const Selection *curve,
                     Release release);

double slots_spr(const SlotModel *model, Slot slot, double f_over_m);

/* For each recruit. Weights are in units of that at linf. */
typedef struct SlotOutcome {
    double spr;
    double yield, mean_length; /* of the fish that are kept */
    double large_fish;         /* caught, whether kept or not */
} SlotOutcome;

SlotOutcome slots_outcome(const SlotModel *model, Slot slot, double f_over_m);

/* The largest yield without limits, at any F/M up to 100. */
double slots_best_yield(const SlotModel *model);
