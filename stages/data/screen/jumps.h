/* Stretches of a series that lie on another level than the rest, judged by how much the series usually moves
 * from one value to the next. The values have no gaps. On logarithms, a jump is a factor. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdbool.h>

typedef struct Jump {
    size_t first, end; /* the stretch; it runs to the series' end unless the level comes back */
    double size;       /* its first value less the one before; for the series' first, less the next */
    double shift;      /* the same between the medians of up to three values on each side */
    double noise;      /* the robust standard deviation of the other steps */
    double sureness;   /* its size in such deviations, or in those of the level if that is steadier */
} Jump;

typedef struct Jumps {
    Jump *items;
    size_t count;
} Jumps;

typedef struct JumpRule {
    double least_noise;
    double least_size; /* a smaller step is no jump */
    double sure_size;  /* a larger one is, however rough the series */
} JumpRule;

Jumps jumps_find(Arena *arena, const double *values, size_t count, JumpRule rule);

/* The factor among these, which end with 0, that a jump on logarithms comes nearest to, up or down; 0 if it
 * is further from each than its noise explains. */
double jump_factor(const Jump *jump, const double *factors);

/* The stretch in which two series have changed places; its `end` is 0 if there is none. */
Jump jumps_swap(const double *a, const double *b, size_t count, double least_noise);
