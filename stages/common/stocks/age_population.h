/* A stock by whole ages, with Beverton-Holt recruitment. It is fished at mid-year, at a rate that is a share
 * of the fully selected fish. One fish recruits in an average year without fishing, and one of length linf
 * weighs 1. */
#pragma once

#include "stages/common/selectivity.h"

enum {
    POPULATION_AGES = 32, /* the last that is used holds all older fish */
    LENGTH_POWERS = 4,    /* from 0 */
};

static const double largest_harvest_rate = 0.85;

typedef struct PopulationTraits {
    double m, k, linf, t0, length_cv, weight_power, l50, l95, steepness;
    Selection gear;
    double dome; /* the share by which the gear's take has fallen at linf, besides its curve */
} PopulationTraits;

typedef struct Population {
    size_t ages;
    double survival, steepness, unfished_eggs;
    double eggs[POPULATION_AGES], selected[POPULATION_AGES];
    double catchable[POPULATION_AGES]; /* what a rate of 1 would take, for each fish */
    double caught_powers[LENGTH_POWERS]
                        [POPULATION_AGES]; /* the mean of selectivity times that power of length */
} Population;

Population population_of(const PopulationTraits *traits);

/* The sum over ages of numbers times one of the population's arrays. */
static inline double population_sum(const Population *population, const double *numbers, const double *each)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t age = 0; age < population->ages; age++)
        sum += numbers[age] * each[age];
    return sum;
}

/* The steady numbers under a rate. */
void population_settle(const Population *population, double rate, double *numbers);

/* One year on. `luck` multiplies the recruits. Gives the spawners at the year's start. */
double population_step(const Population *population, double rate, double luck, double *numbers);

/* The steady state with the greatest yield. */
typedef struct BestYield {
    double rate, yield, spawners;
} BestYield;

BestYield population_best(const Population *population);

/* Of the lengths in the catch. */
typedef struct LengthShape {
    double mean, sd, skewness;
} LengthShape;

/* From the sums of the powers of length. */
LengthShape length_shape(const double sums[LENGTH_POWERS]);
LengthShape population_lengths(const Population *population, const double *numbers);

/* What Chapman and Robson's estimate would make of the catch of ages `first` to `last`. Recruits are 1. */
double population_apparent_z(const Population *population, const double *numbers, double rate, size_t first,
                             size_t last);
