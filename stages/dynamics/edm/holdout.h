/* Forecasts out of sample: which rows are learnt from, and which are forecast from. */
#pragma once

#include "stages/dynamics/edm/state_space.h"

/* The steps from `first` to before `end`. */
typedef struct Steps {
    size_t first, end;
} Steps;

/* Unless `apart`, every row is both learnt from and forecast, without itself. */
typedef struct Holdout {
    bool apart;
    Steps library; /* holds a learnt row's whole state and its target */
    Steps predict; /* the times that are forecast */
} Holdout;

typedef struct Roles {
    Points learnt, asked;
} Roles;

/* A state reaches `reach` steps back, and its target lies `horizon` steps ahead. A row that is asked about
 * needs no target. */
Roles holdout_roles(Arena *arena, const StateSpace *space, const double *target, Holdout holdout,
                    size_t reach, size_t horizon);

/* The values within the steps, and gaps elsewhere. */
double *steps_only(Arena *arena, const double *values, size_t length, Steps steps);
