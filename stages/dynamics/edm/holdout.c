#include "stages/dynamics/edm/holdout.h"

Roles holdout_roles(Arena *arena, const StateSpace *space, const double *target, Holdout holdout,
                    size_t reach, size_t horizon)
{
    bool *learnt = state_space_usable(arena, space, target), *asked = learnt;
    if (holdout.apart) {
        asked = NEW(arena, bool, space->length);
        for (size_t t = 0; t < space->length; t++) {
            learnt[t] &= t >= holdout.library.first + reach && t + horizon < holdout.library.end;
            asked[t] = t + horizon >= holdout.predict.first && t + horizon < holdout.predict.end;
        }
    }
    return (Roles){state_space_points(arena, space, learnt), state_space_points(arena, space, asked)};
}

double *steps_only(Arena *arena, const double *values, size_t length, Steps steps)
{
    double *kept = arena_missing(arena, length);
    for (size_t t = steps.first; t < steps.end && t < length; t++)
        kept[t] = values[t];
    return kept;
}
