#include "stages/dynamics/edm/simplex.h"

#include "stages/dynamics/edm/neighbours.h"

#include <string.h>

Skill simplex_forecast(const double *values, size_t length, Embedding embedding, long horizon,
                       double *predicted)
{
    Arena arena = {0};
    const StateSpace space = state_space_lagged(&arena, values, length, embedding);
    const double *target = target_ahead(&arena, values, length, horizon);
    double *forecasts = arena_missing(&arena, length);
    Neighbours neighbours;
    if (neighbours_find(&arena, &space, state_space_usable(&arena, &space, target), &neighbours))
        neighbours_predict(&neighbours, target, forecasts);
    Skill skill = skill_of(target, forecasts, length);
    skill.n = neighbours.count;
    if (predicted)
        memcpy(predicted, forecasts, length * sizeof *predicted);
    arena_free(&arena);
    return skill;
}

size_t simplex_best_dimension(const double *values, size_t length, Embedding least, size_t most, long horizon)
{
    REQUIRE(most <= MOST_DIMENSIONS);
    Skill skills[MOST_DIMENSIONS] = {0};
    size_t count = 0;
    for (Embedding embedding = least; embedding.dimension <= most; embedding.dimension++)
        skills[count++] = simplex_forecast(values, length, embedding, horizon, NULL);
    const size_t best = count ? skill_best(skills, count) : SIZE_MAX;
    return best == SIZE_MAX ? 0 : least.dimension + best;
}
