/* All that a study knows of its stock, as far as an age-structured model can use it. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "stages/common/length_catches.h"
#include "stages/common/stock_record.h"
#include "stages/common/stocks/age_population.h"

/* For a stage's `reads` and `borrows`. */
#define KNOWN_TABLES                                                                                         \
    RECORD_TABLES, CATCH_TABLES, "production/yearly.csv", "mortality/estimates.csv", "fish/fish.csv"
#define KNOWN_KEYS RECORD_KEYS, "cmsy.resilience", "cmsy.r", "cmsy.start", "production.start", "lbspr.*"

enum {
    KNOWN_YEARS = 70, /* the last of the record */
    KNOWN_LENGTH_YEARS = 12,
};

typedef struct YearOfLengths {
    size_t year;
    double fish;
    LengthShape shape;
} YearOfLengths;

/* The aged fish of all years together. */
typedef struct AgeSample {
    size_t first, last; /* ages; 0 without a sample */
    size_t from, until; /* years; the second is the last */
    Normal z;           /* by Chapman and Robson */
} AgeSample;

/* Years count from `first_year`. The priors are of logarithms. */
typedef struct KnownStock {
    int first_year;
    size_t years;
    const double *catches;
    double index[KNOWN_YEARS]; /* its logarithm; NaN where there is none */
    double index_sd;
    double fishing[KNOWN_YEARS]; /* F/Fmsy by the production model; NaN without one */
    double creep;                /* of its logarithm in a year, as the study gives it */
    bool index_is_cpue;
    size_t length_years;
    YearOfLengths lengths[KNOWN_LENGTH_YEARS];
    AgeSample ages;

    bool has_growth; /* else lengths are shares of linf, and the traits are those of a usual fish */
    Normal m, k, linf, l50, capture;
    Normal start; /* the first year's share of the unfished biomass; NaN unless the study gives it */
    double t0, weight_power;
    double steepness;      /* NaN unless the study gives it */
    const Selection *gear; /* or NULL, where the lengths must tell */
    bool may_dome;
} KnownStock;

/* The run of years that the aged fish stand for, by their mean year and its spread; NaN without dates. */
Extent aged_fish_years(const Job *job);

/* The record must have landings. */
KnownStock known_stock(Job *job, const StockRecord *record);
