/* A stock's life history, as the stages after life_history read it. */
#pragma once

#include "pipeline/stage/job.h"

#define GROUP_ALL "all"

/* For a stage's `reads`. */
#define LIFE_TABLES "life_history/estimates.csv", "life_history/maturity.csv", "life_history/draws.csv"

typedef enum Trait {
    TRAIT_LINF,
    TRAIT_K,
    TRAIT_T0,
    TRAIT_WEIGHT_A,
    TRAIT_WEIGHT_B,
    TRAIT_WINF,
    TRAIT_L50,
    TRAIT_L95,
    TRAIT_FECUNDITY_EXPONENT,
    TRAIT_CV_LINF,
    TRAIT_MAX_AGE,
    TRAIT_TEMPERATURE,
    TRAIT_STEEPNESS,
    TRAIT_M,
    TRAIT_COUNT
} Trait;

typedef struct TraitWords {
    const char *key;    /* in [life_history], and the parameter's name in the tables */
    const char *title;  /* for readers, with its unit */
    const char *source; /* the data that would supply it, or NULL */
} TraitWords;

extern const TraitWords trait_words[TRAIT_COUNT];

/* Origins that are no stage or estimator. */
#define ORIGIN_GIVEN "given"
#define ORIGIN_DEFAULT "default"
#define ORIGIN_DERIVED "derived"

typedef struct Life {
    const char *group;
    double of[TRAIT_COUNT];          /* NaN where it is not known */
    const char *origin[TRAIT_COUNT]; /* NULL likewise */
    const double *mature;            /* the share at ages 1, 2, ..., if it was given by age */
    size_t mature_ages;
} Life;

Life life_unknown(const char *group);

/* The groups that have a life history of their own. */
const Names *life_groups(const Job *job);

/* The group's own if it has one, else that of GROUP_ALL. Nothing is known if the stage does not run. */
Life life_of(Job *job, const char *group);

typedef struct LifeDraws {
    size_t count;
    Life *items;
} LifeDraws;

/* Life histories that the data leave as plausible, for carrying their uncertainty through a model. */
LifeDraws life_draws(Job *job, const Life *life);

/* NULL if all these traits are known. Else words that can follow "needs", naming those that are not and what
 * would supply them. The list ends with TRAIT_COUNT. */
const char *life_lack(Arena *arena, const Life *life, const Trait *traits);
#define TRAITS(...) ((const Trait[]){__VA_ARGS__, TRAIT_COUNT})

/* The von Bertalanffy curve and its inverse. Lengths before t0 are 0, and ages from linf on infinite. */
double life_length(const Life *life, double age);
double life_grown(const Life *life, double age); /* that length as a share of linf */
double life_age(const Life *life, double length);

/* In g, as winf (length / linf)^weight_b. */
double life_weight(const Life *life, double length);

/* The share that is mature: from the list by age if there is one, whose last value holds for older fish, else
 * from l50 and l95 at the age's length. */
double life_mature_at_age(const Life *life, double age);

/* The logistic curve that passes 0.5 at `half` and 0.95 at `most`. */
double logistic_share(double x, double half, double most);
