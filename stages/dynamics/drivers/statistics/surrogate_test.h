/* The surrogate test of one driver: in one area, or in several at once. */
#pragma once

#include "stages/dynamics/drivers/statistics/null_distribution.h"
#include "stages/dynamics/drivers/statistics/planting.h"
#include "stages/dynamics/drivers/statistics/sensitivity.h"

typedef struct SurrogateTest {
    const Search *searches; /* one for each area, all with the same list of lags */
    size_t count;
    size_t surrogates; /* or SURROGATES_AUTO */
    Random stream;
    bool p_only; /* leave out p_phase and power */
} SurrogateTest;

typedef enum Statistic {
    STATISTIC_REGRESSION, /* in several areas: the same curve, lag and sign in all */
    STATISTIC_CROSS_MAP,  /* in one area only */
    STATISTIC_SEPARATE,   /* in several areas only: each with a curve and lag of its own */
} Statistic;

typedef struct TestOutcome {
    double p;
    double p_phase; /* NaN if the driver has gaps, or covers other steps in one area than in another */
    Sensitivity sensitivity;
    size_t surrogates;
    Statistic carrier; /* of p */
    double evidence;   /* the log of the Bayes factor: comparable among the drivers of one response */
    double critical;   /* in several areas: the evidence at which p is SIGNIFICANT */
    size_t lags;       /* that were searched */
    double contrary;   /* the probability of the hypotheses whose sign is not that of the most probable */
    size_t hypothesis; /* the most probable */
    size_t position;   /* of the lag that goes with the carrier */
} TestOutcome;

/* Several areas are worked on by all of OpenMP's threads, with the same result for any number. */
TestOutcome surrogate_test_run(const SurrogateTest *test);
