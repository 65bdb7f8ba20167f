/* The states of a system, one for each step of its series: what simplex, S-map and cross mapping work on.
 * NaN is a gap throughout. A "row" is a step, and a "target" is what each row's state is to predict. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/numerics/neighbour_tree.h"

#include <stdbool.h>

enum {
    MOST_DIMENSIONS = 50
};

/* The state at row t is x[t], x[t - tau] ... x[t - (dimension - 1) tau]. */
typedef struct Embedding {
    size_t dimension; /* E */
    size_t tau;
    size_t exclusion; /* rows this near in time never help to predict each other; 0 is leave-one-out */
} Embedding;

typedef struct StateSpace {
    size_t length;
    size_t dimension;
    size_t exclusion;
    const double **axes; /* [axis][row]: the values, each times its axis's factor */
    double *factors;     /* chosen so that no squared distance overflows or vanishes, whatever the unit */
    bool *complete;      /* [row]: its state has no gap */
} StateSpace;

StateSpace state_space_lagged(Arena *arena, const double *values, size_t length, Embedding embedding);

/* The state at row t is each column's value there. `standardise` gives the columns equal spread. */
StateSpace state_space_joint(Arena *arena, const double *const *columns, size_t count, size_t length,
                             size_t exclusion, bool standardise);

/* target[t] = values[t + ahead]. `ahead` is a forecast's horizon, or minus a cross map's lag. */
double *target_ahead(Arena *arena, const double *values, size_t length, long ahead);

/* [row]: its state is complete and its target exists. */
bool *state_space_usable(Arena *arena, const StateSpace *space, const double *target);

/* The rows that are complete and `usable`, rising. NULL stands for all. */
Points state_space_points(Arena *arena, const StateSpace *space, const bool *usable);

/* The fewest rows among which each is sure of E + 1 neighbours. */
size_t least_library(size_t dimension, size_t exclusion);

/* The power of two that brings the largest of the values to between 1/2 and 1. */
double unit_factor(const double *values, size_t length);
