/* All cross maps from the states of one series in one area: the piece of work of the stage `ccm`. */
#pragma once

#include "stages/dynamics/edm/convergence.h"
#include "stages/dynamics/edm/cross_map.h"
#include "stages/dynamics/edm/embedding_setup.h"

/* The area that joins the records of all areas. */
#define AREA_COMBINED "combined"

/* What the study asks for. */
typedef struct CcmPlan {
    const SeriesSet *set;
    const long *lags; /* those that are tabulated, then `convergence_lag` if it is not among them */
    size_t lag_count, tabulated;
    size_t fixed_lag; /* the position of `convergence_lag`, or NOT_FOUND */
    bool usual_sizes;
    const long *sizes; /* else these, perhaps none */
    size_t size_count;
    size_t samples;
    uint64_t seed;
} CcmPlan;

typedef struct CcmPair {
    size_t cause;       /* its variable */
    CrossSkill *skills; /* [lag] */
    size_t chosen;      /* the position of the lag at which convergence is measured */
    CurvePoint *curve;  /* the last point is the whole library */
    size_t point_count;
} CcmPair;

typedef struct CcmEffect {
    const CcmPlan *plan;
    const AreaSeries *area;
    size_t variable;
    Embedding embedding;
    const size_t *cause_variables;
    const Causes *causes; /* the series of those variables, which may include its own */

    Arena arena; /* holds the pairs */
    CcmPair *pairs;
    size_t pair_count;
} CcmEffect;

/* Fills the pairs. */
void ccm_effect_map(CcmEffect *effect);

/* The areas' records end to end, each series standardised within its area, and `gap` empty steps between
 * them. An area that pools the others is left out. The result has no times. */
AreaSeries ccm_combined_area(Arena *arena, const SeriesSet *set, size_t gap);
