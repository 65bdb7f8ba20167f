/* LIME: yearly fishing, recruitment and spawning potential from lengths, and from an index and catches. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "pipeline/numerics/optimise.h"
#include "stages/status/lime/lime_model.h"

typedef enum LimeValue {
    LIME_F,
    LIME_SPR,
    LIME_RECRUITMENT, /* as a share of the unfished */
    LIME_DEPLETION,
    LIME_VALUES
} LimeValue;

extern const char *const lime_names[LIME_VALUES];

/* The traits whose effect on SPR is worked out. */
enum {
    LIME_LEVERS = 4
};

extern const Trait lime_levers[LIME_LEVERS];

#define LIME_MOST_F 10

typedef struct LimeFit {
    bool converged;
    bool has_errors; /* the Hessian could be inverted */
    bool at_bound; /* F, SL50 or the recruits' standard deviation is at its upper bound, or SL50 at its lower
                    */
    bool ridge;    /* as in lbspr.h, for the mean F */
    double marginal;
    double correlation; /* between the estimates of SL50 and of the mean F */
    Estimate sl50, sl95, sigma_r, theta;

    /* By year. */
    Estimate *of[LIME_VALUES];
    bool *determined;              /* the data, and not the penalty on steps in F alone, decide its SPR */
    double *leverage[LIME_LEVERS]; /* the slope of the refitted SPR by the logarithm of a trait */
    double *index, *catches;       /* fitted; NaN where there is none */
    double *predicted;             /* by year and class, as shares */
} LimeFit;

/* Needs a year with fish. */
LimeFit lime_fit(Arena *arena, const Life *life, const LimeData *data);

/* For lime_fit: fills the estimates from the best effects. */
void lime_summarise(Arena *arena, const Life *life, const Objective *objective, const double *effects,
                    LimeFit *fit);
