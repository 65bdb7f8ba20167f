#include "stages/dynamics/edm/neighbours.h"

#include "stages/dynamics/edm/neighbours_simd.h"

#include <float.h>

void neighbours_weigh(const Neighbours *neighbours)
{
    const size_t width = neighbours->width;
    double *const end = neighbours->weights + neighbours->count * width;
    for (double *row = neighbours->weights; row < end; row += width) {
        /* After an exact match, any distance that is not 0 is as good as infinite. */
        const double inverse = 1 / (row[0] > DBL_MIN ? row[0] : DBL_MIN);
        for (size_t j = 0; j < width; j++)
            row[j] *= inverse;
    }
    SIMD_PICK(decay_of_roots)(neighbours->weights, neighbours->count * width);
    for (double *row = neighbours->weights; row < end; row += width) {
        double total = 0;
        for (size_t j = 0; j < width; j++)
            total += row[j];
        const double inverse = 1 / total;
        for (size_t j = 0; j < width; j++)
            row[j] *= inverse;
    }
}

void neighbours_predict(const Neighbours *neighbours, const double *target, double *predicted)
{
    const size_t width = neighbours->width;
    for (size_t i = 0; i < neighbours->count; i++) {
        const uint32_t *others = neighbours->others + i * width;
        const double *weights = neighbours->weights + i * width;

        /* As steps from the nearest target, so that equal targets give just that value. */
        const double nearest = target[others[0]];
        double step = 0;
        for (size_t j = 1; j < width; j++)
            step += weights[j] * (target[others[j]] - nearest);
        predicted[neighbours->rows[i]] = nearest + step;
    }
}

Ranking ranking_find(Arena *arena, const Points *points, size_t exclusion, size_t depth)
{
    REQUIRE(points->count >= least_library(points->dimension, exclusion) && depth > points->dimension);
    const size_t sure = points->count - 1 - 2 * exclusion;
    depth = depth < sure ? depth : sure;
    depth = depth < TREE_MOST_WANTED ? depth : TREE_MOST_WANTED;
    const Ranking ranking = {
        .tree = neighbour_tree_build(arena, points),
        .exclusion = exclusion,
        .depth = depth,
        .nearest = {NEW(arena, uint32_t, points->count * depth), NEW(arena, double, points->count *depth)},
    };
    const NeighbourSearch search = {.library = &ranking.tree, .wanted = depth, .exclusion = exclusion};
    neighbour_tree_search(&search, &ranking.tree, ranking.nearest);
    return ranking;
}

bool neighbours_find(Arena *arena, const StateSpace *space, const bool *usable, Neighbours *neighbours)
{
    const Points points = state_space_points(arena, space, usable);
    *neighbours = (Neighbours){.count = points.count, .width = space->dimension + 1, .rows = points.rows};
    if (points.count < least_library(space->dimension, space->exclusion))
        return false;
    const Ranking ranking = ranking_find(arena, &points, space->exclusion, neighbours->width);
    neighbours->others = ranking.nearest.rows;
    neighbours->weights = ranking.nearest.squares;
    neighbours_weigh(neighbours);
    return true;
}

static void pick_usable(const Ranking *ranking, size_t position, const bool *usable, Nearest picked)
{
    const size_t width = ranking->tree.points.dimension + 1;
    const uint32_t *rows = ranking->nearest.rows + position * ranking->depth;
    const double *squares = ranking->nearest.squares + position * ranking->depth;
    size_t count = 0;
    for (size_t rank = 0; rank < ranking->depth && count < width; rank++) {
        picked.rows[count] = rows[rank];
        picked.squares[count] = squares[rank];
        count += usable[rows[rank]];
    }
    if (count < width) {
        const NeighbourSearch search = {&ranking->tree, width, ranking->exclusion, (const uint8_t *)usable,
                                        1};
        neighbour_tree_search_row(&search, ranking->tree.points.rows[position], picked);
    }
}

bool ranking_neighbours(Arena *arena, const Ranking *ranking, const bool *usable, Neighbours *neighbours)
{
    const Points *points = &ranking->tree.points;
    const size_t width = points->dimension + 1;
    uint32_t *rows = NEW(arena, uint32_t, points->count);
    size_t count = 0;
    for (size_t i = 0; i < points->count; i++)
        if (usable[points->rows[i]])
            rows[count++] = points->rows[i];
    *neighbours = (Neighbours){.count = count, .width = width, .rows = rows};
    if (count < least_library(points->dimension, ranking->exclusion))
        return false;
    neighbours->others = NEW(arena, uint32_t, count * width);
    neighbours->weights = NEW(arena, double, count *width);
    for (size_t i = 0, at = 0; i < points->count; i++)
        if (usable[points->rows[i]]) {
            pick_usable(ranking, i, usable, (Nearest){neighbours->others + at, neighbours->weights + at});
            at += width;
        }
    neighbours_weigh(neighbours);
    return true;
}
