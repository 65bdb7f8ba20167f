/* Where the chains of the production model begin. */
#pragma once

#include "stages/status/cmsy/model.h"

/* The highest of several modes, with the process error held at its prior's centre: left free it would shrink
 * toward none. */
double *start_point(Arena *arena, const Model *model, const PriorRange *depletion);

double *start_scales(Arena *arena, const Model *model);
