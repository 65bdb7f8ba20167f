/* A fit of the production model to one stock. */
#pragma once

#include "pipeline/mcmc/sampler.h"
#include "stages/status/cmsy/catch_history.h"
#include "stages/status/cmsy/priors.h"

enum {
    FEWEST_INDEX_VALUES = 3
};

/* What the fit has besides the catch. */
typedef enum Evidence {
    EVIDENCE_NONE,
    EVIDENCE_INVENTED, /* CMSY++'s first-year biomass, made up from the priors */
    EVIDENCE_CPUE,
    EVIDENCE_BIOMASS,
} Evidence;

typedef struct Problem {
    CatchHistory history;
    const bool *filled;  /* the years whose catch is a guess; may be NULL */
    const double *index; /* by year, NaN where there is none; may be NULL */
    Evidence evidence;
    PriorRange r, depletion[MILESTONE_COUNT];
    double msy_error; /* the standard deviation of ln MSY around the guess */
} Problem;

/* Each array holds one value for each draw, as in Posterior.values. Weights are in the unit of the catch. */
typedef struct Fit {
    Posterior posterior;
    size_t draws;
    double *r, *k, *msy, *q, *tau;
    double **depletion, **taken, **pressure; /* by year: B/k, the true catch, and F/Fmsy */
} Fit;

/* Samples until r, k and the last B/k have so many effective draws. False if no parameters fit at all. */
MUST_USE bool production_fit(Arena *arena, const Problem *problem, double effective_draws,
                             const Random *random, Fit *fit);

/* Each draw's B/k in the years after the last under a constant catch, with process error: [year][draw]. The
 * first of those years follows from the last catch that was taken. */
double **production_project(Arena *arena, const Fit *fit, size_t last_year, double catch, size_t years,
                            Random random);
