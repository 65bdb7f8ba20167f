/* Each row's E + 1 nearest states and their weights, from which simplex and cross mapping predict.
 *
 * With d1 the least distance, a neighbour at distance d weighs exp(-d / d1); exact matches share all the
 * weight. A tie goes to the row nearer in time, then to the earlier one. */
#pragma once

#include "pipeline/base/error.h"
#include "stages/dynamics/edm/state_space.h"

/* The prediction for rows[i] is the sum over j < width of
 * weights[i * width + j] * target[others[i * width + j]]. */
typedef struct Neighbours {
    size_t count;
    size_t width;
    const uint32_t *rows; /* the usable rows, rising */
    uint32_t *others;     /* nearest first */
    double *weights;      /* each row's sum to 1 */
} Neighbours;

/* The rows that are complete and `usable` (NULL for all) are both library and predicted. False, with only
 * `count` and `rows` set, if they are fewer than least_library. */
MUST_USE bool neighbours_find(Arena *arena, const StateSpace *space, const bool *usable,
                              Neighbours *neighbours);

/* Sets predicted[row] for the usable rows, and leaves the others. */
void neighbours_predict(const Neighbours *neighbours, const double *target, double *predicted);

/* Turns `weights` from squared distances into weights. */
void neighbours_weigh(const Neighbours *neighbours);

/* The `depth` nearest states of every row: one search that serves many libraries. */
typedef struct Ranking {
    NeighbourTree tree;
    size_t exclusion;
    size_t depth;
    Nearest nearest; /* [position in tree.points.rows][depth] */
} Ranking;

/* Ranks up to `depth` states, and at least E + 1. There must be least_library points. */
Ranking ranking_find(Arena *arena, const Points *points, size_t exclusion, size_t depth);

/* What neighbours_find gives for those of the ranking's rows that are `usable`. */
MUST_USE bool ranking_neighbours(Arena *arena, const Ranking *ranking, const bool *usable,
                                 Neighbours *neighbours);
