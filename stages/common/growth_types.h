/* The equilibrium model of Hordyk et al. (2016): groups of fish that differ in their asymptotic length grow
 * through the length classes, and die at rates that depend on length. Rates are in units of K. */
#pragma once

#include "stages/common/selectivity.h"
#include "stages/common/sex_growth.h"
#include "stages/common/size_grid.h"

#define GROWTH_TYPE_TRAITS TRAITS(TRAIT_LINF, TRAIT_K, TRAIT_M, TRAIT_L50, TRAIT_L95)

/* Arrays by class and group hold each class's groups together. */
typedef struct GrowthTypes {
    SizeGrid grid;
    size_t groups; /* filled up to whole vectors by groups without recruits */
    double m_over_k;
    double *natural;  /* by class */
    double *share;    /* of the recruits, by group */
    double *passage;  /* by class and group: the logarithm of the survival through it at a rate of 1 */
    size_t *smallest; /* by class: the first group that outgrows it */
    double *eggs;     /* by class and group; NULL unless asked for */
    double unfished_eggs;

    /* The state that types_survive leaves. */
    double *total;  /* mortality by class, which is its input */
    double *alive;  /* by edge and group */
    double *inside; /* numbers by class */
} GrowthTypes;

typedef enum TypesUse {
    TYPES_FOR_LENGTHS, /* 13 groups, and no eggs */
    TYPES_FOR_DOME,    /* 13 groups, as Hommik et al. have */
    TYPES_FOR_LOGISTIC /* one for each class that their linf span, as the LBSPR package has; 13 to 64 */
} TypesUse;

/* Natural mortality is M (linf / length)^m_power. The grid must reach past the largest group. */
GrowthTypes types_make(Arena *arena, const Life *life, double m_power, SizeGrid grid, TypesUse use);

/* The model that gives spawning potential under such a curve. */
GrowthTypes types_for_curve(Arena *arena, const Life *life, double m_power, SizeGrid grid,
                            const Selection *curve);

/* Fills `alive` and `inside` from `total`. */
void types_survive(const GrowthTypes *types);

/* From the slopes of some function by `inside`, its slopes by `total`. `carried` has room for the groups. */
void types_slopes(const GrowthTypes *types, const double *by_inside, double *carried, double *by_total);

/* By class, the share of the full fishing mortality. A dome is scaled to a top of 1. A logistic curve is read
 * a whole class below the midpoint, as in the package. */
void types_exposure(SizeGrid grid, const Selection *curve, double *exposure);

/* types_survive under that fishing. */
void types_fish(const GrowthTypes *types, const double *exposure, double f_over_m);

/* The spawning potential ratio. Leaves the fished state in the model. */
double types_spr(const GrowthTypes *types, const double *exposure, double f_over_m);
