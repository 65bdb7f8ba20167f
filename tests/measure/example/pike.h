/* A simulated pike stock with two sexes and whole ages. It knows nothing of how it is sampled.
 * Growth, weight and female maturity are those published for brackish water around Rügen. */
#pragma once

#include <stddef.h>

typedef enum Sex {
    SEX_FEMALE,
    SEX_MALE,
    SEX_COUNT,
} Sex;

enum {
    PIKE_AGES = 15 /* 0 to 14 */
};

#define PIKE_NATURAL_MORTALITY 0.28
#define PIKE_LENGTH_CV 0.07

/* Mean length in cm at an age in years, and weight in g at a length. */
double pike_length(Sex sex, double age);
double pike_weight(double length);

/* The shares of fish of a length that are mature, and that the nets retain. */
double pike_maturity(Sex sex, double length);
double pike_selectivity(double length);

typedef struct Stock {
    double numbers[SEX_COUNT][PIKE_AGES]; /* at the start of the year */
    double unfished_recruits;
    double unfished_spawners; /* tonnes of mature females */
} Stock;

/* An unfished stock in equilibrium. */
Stock pike_stock(double unfished_recruits);

/* Spawns, fishes and ages the stock by one year, and returns the catch in tonnes. `fishing` is the mortality
 * of fully selected fish; `year_class` multiplies the Beverton-Holt recruitment. */
double pike_advance(Stock *stock, double fishing, double year_class);
