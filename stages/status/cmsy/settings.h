/* The section [cmsy], and the problem that it makes of a stock. */
#pragma once

#include "stages/common/cmsy_results.h"
#include "stages/status/cmsy/fit.h"

extern const Section cmsy_section;

/* The keys of the three ranges, which are also their names in priors.csv. */
extern const char *const milestone_keys[MILESTONE_COUNT];

typedef struct Stock {
    const char *name;
    int first_year;
    size_t years;
    double *catches;
    bool *filled;  /* the catch is a guess */
    double *index; /* NaN where there is none */
} Stock;

bool stock_allows(const Stock *stock, Method method);

/* Ranges that the study leaves open come from the network. */
Problem stock_problem(Job *job, const Stock *stock, Method method);
