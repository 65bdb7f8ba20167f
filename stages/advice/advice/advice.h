/* The parts of the advice stage. */
#pragma once

#include "stages/advice/advice/closed_loop.h"
#include "stages/advice/advice/ices_rules.h"

typedef struct Candidate {
    bool possible;
    HarvestRule rule;
    RuleResult result;
    TrialScores scores; /* NaN without a trial */
} Candidate;

/* The stage's work so far. What cannot be had is NaN. */
typedef struct Advice {
    Job *job;
    StockRecord record;
    Abundance index;
    bool index_is_current;
    int year;
    double recent; /* catch */
    RuleData now;
    IcesReferences references;

    double msy, ceiling; /* `ceiling` is the most that may be advised */
    bool overfishing;    /* it goes on, on a stock that is likely overfished */
    double unfished_risk, allowed_risk;
    Trial trial; /* on fresh draws; it has no futures if there was none */

    Candidate candidates[RULE_COUNT];
    RuleName chosen; /* or RULE_COUNT */
} Advice;

/* advice_trial.c: draws the stocks, tunes the rule and scores all candidates. */
void advice_try_rules(Advice *advice);

/* advice_tables.c */
extern const Schema advice_schema, advice_parts, advice_basis, advice_projections;
void advice_put_rules(const Advice *advice);
void advice_put_projections(const Advice *advice);

/* For lengths or ages without landings. `share` is that of today's effort. */
void advice_put_effort(const Advice *advice, double share, double f_over_fmsy);

/* arithmetic.c: how the candidate's catch comes about, in sentences. */
const char *advice_arithmetic(const Advice *advice, const Candidate *candidate);
