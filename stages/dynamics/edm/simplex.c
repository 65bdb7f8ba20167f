#include "stages/dynamics/edm/simplex.h"

#include "stages/dynamics/edm/neighbours.h"

#include <math.h>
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

void simplex_project(const Roles *roles, size_t exclusion, const double *target, double *predicted)
{
    const size_t count = roles->asked.count, width = roles->learnt.dimension + 1;
    REQUIRE(roles->learnt.count >= least_library(roles->learnt.dimension, exclusion));
    if (!count)
        return;
    Arena arena = {0};
    const NeighbourTree library = neighbour_tree_build(&arena, &roles->learnt);
    const NeighbourTree queries =
        roles->asked.rows == roles->learnt.rows ? library : neighbour_tree_build(&arena, &roles->asked);
    const Neighbours neighbours = {count, width, roles->asked.rows, NEW(&arena, uint32_t, (count * width)),
                                   NEW(&arena, double, (count * width))};
    neighbour_tree_search(&(NeighbourSearch){&library, width, exclusion}, &queries,
                          (Nearest){neighbours.others, neighbours.weights});
    neighbours_weigh(&neighbours);
    neighbours_predict(&neighbours, target, predicted);
    arena_free(&arena);
}

Skill simplex_forecast_apart(const double *values, size_t length, Embedding embedding, size_t horizon,
                             Holdout holdout, double *predicted)
{
    Arena arena = {0};
    const StateSpace space = state_space_lagged(&arena, values, length, embedding);
    const double *target = target_ahead(&arena, values, length, (long)horizon);
    const Roles roles =
        holdout_roles(&arena, &space, target, holdout, (embedding.dimension - 1) * embedding.tau, horizon);
    for (size_t t = 0; t < length; t++)
        predicted[t] = NAN;
    if (roles.learnt.count >= least_library(embedding.dimension, embedding.exclusion))
        simplex_project(&roles, embedding.exclusion, target, predicted);
    const Skill skill = skill_of(target, predicted, length);
    arena_free(&arena);
    return skill;
}

size_t simplex_best_dimension(const double *values, size_t length, Embedding least, size_t most)
{
    REQUIRE(most <= MOST_DIMENSIONS);
    Skill skills[MOST_DIMENSIONS] = {0};
    size_t count = 0;
    for (Embedding embedding = least; embedding.dimension <= most; embedding.dimension++)
        skills[count++] = simplex_forecast(values, length, embedding, 1, NULL);
    const size_t best = count ? skill_best(skills, count) : SIZE_MAX;
    return best == SIZE_MAX ? 0 : least.dimension + best;
}
