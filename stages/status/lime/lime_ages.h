/* LIME's life history by whole ages from 0; the last is a plus group. */
#pragma once

#include "stages/common/selectivity.h"
#include "stages/common/sex_growth.h"
#include "stages/common/size_grid.h"

typedef struct LimeAges {
    size_t count, sexes;
    size_t states; /* each age's sexes together; all arrays go by these */
    SizeGrid grid;
    double m, steepness;
    double *key;           /* by class and state: the share of that state's fish in the class */
    double *weight, *eggs; /* in units of those at linf */
    double unfished_eggs;  /* for each recruit, without the plus group's older fish */
} LimeAges;

/* Up to the age that 1% of unfished recruits reach. */
size_t lime_age_count(const Life *life);

LimeAges lime_ages(Arena *arena, const Life *life, Biology biology, SizeGrid grid, size_t count);

/* The curve averaged over each age's lengths. For a logistic one, `by_half` and `by_rise` get the slopes by
 * ln SL50 and ln (SL95 - SL50); both may be NULL. */
void lime_selectivity(const LimeAges *ages, const Selection *curve, double *selected, double *by_half,
                      double *by_rise);

/* The numbers at each age that one recruit of each sex a year leaves in equilibrium. */
void lime_survivors(const LimeAges *ages, const double *selected, double fishing, double *alive);

double lime_spr(const LimeAges *ages, const double *selected, double fishing);
