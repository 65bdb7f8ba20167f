#include "stages/dynamics/edm/state_space.h"

#include "pipeline/base/error.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>

double unit_factor(const double *values, size_t length)
{
    double largest = 0;
    for (size_t t = 0; t < length; t++)
        largest = fabs(values[t]) > largest ? fabs(values[t]) : largest;
    int exponent;
    frexp(largest, &exponent);
    return ldexp(1, exponent < -1000 ? 1000 : exponent > 1000 ? -1000 : -exponent);
}

static StateSpace begin_space(Arena *arena, size_t length, size_t dimension, size_t exclusion)
{
    REQUIRE(dimension > 0 && dimension <= MOST_DIMENSIONS);
    return (StateSpace){
        .length = length,
        .dimension = dimension,
        .exclusion = exclusion,
        .axes = NEW(arena, const double *, dimension),
        .factors = NEW(arena, double, dimension),
        .complete = NEW(arena, bool, length),
    };
}

static void mark_complete(const StateSpace *space)
{
    for (size_t t = 0; t < space->length; t++) {
        bool complete = true;
        for (size_t axis = 0; axis < space->dimension; axis++)
            complete &= !isnan(space->axes[axis][t]);
        space->complete[t] = complete;
    }
}

static double *scale_into(double *scaled, const double *values, size_t length, double factor)
{
    for (size_t t = 0; t < length; t++)
        scaled[t] = values[t] * factor;
    return scaled;
}

StateSpace state_space_lagged(Arena *arena, const double *values, size_t length, Embedding embedding)
{
    const StateSpace space = begin_space(arena, length, embedding.dimension, embedding.exclusion);

    /* All axes are views of one copy, which has gaps before its start. */
    const size_t span = (embedding.dimension - 1) * embedding.tau;
    const size_t margin = span < length ? span : length;
    const double factor = unit_factor(values, length);
    const double *scaled = scale_into(arena_missing(arena, margin + length) + margin, values, length, factor);
    for (size_t axis = 0; axis < space.dimension; axis++) {
        space.axes[axis] = scaled - (axis * embedding.tau < margin ? axis * embedding.tau : margin);
        space.factors[axis] = factor;
    }
    mark_complete(&space);
    return space;
}

StateSpace state_space_joint(Arena *arena, const double *const *columns, size_t count, size_t length,
                             size_t exclusion, bool standardise)
{
    const StateSpace space = begin_space(arena, length, count, exclusion);
    double common = INFINITY;
    for (size_t axis = 0; axis < count; axis++)
        common = fmin(common, unit_factor(columns[axis], length));
    for (size_t axis = 0; axis < count; axis++) {
        double factor = standardise ? unit_factor(columns[axis], length) : common;
        double *scaled = scale_into(NEW(arena, double, length), columns[axis], length, factor);
        if (standardise && !statistics_constant(scaled, length)) {
            factor /= statistics_sd(scaled, length);
            scale_into(scaled, columns[axis], length, factor);
        }
        space.axes[axis] = scaled;
        space.factors[axis] = factor;
    }
    mark_complete(&space);
    return space;
}

double *target_ahead(Arena *arena, const double *values, size_t length, long ahead)
{
    double *target = NEW(arena, double, length);
    for (size_t t = 0; t < length; t++) {
        const size_t source = t + (size_t)ahead; /* wraps past `length` before the start */
        target[t] = source < length ? values[source] : NAN;
    }
    return target;
}

bool *state_space_usable(Arena *arena, const StateSpace *space, const double *target)
{
    bool *usable = NEW(arena, bool, space->length);
    for (size_t t = 0; t < space->length; t++)
        usable[t] = space->complete[t] && !isnan(target[t]);
    return usable;
}

Points state_space_points(Arena *arena, const StateSpace *space, const bool *usable)
{
    uint32_t *rows = NEW(arena, uint32_t, space->length);
    size_t count = 0;
    for (size_t t = 0; t < space->length; t++)
        if (space->complete[t] && (!usable || usable[t]))
            rows[count++] = (uint32_t)t;
    return (Points){space->dimension, space->axes, space->length, rows, count};
}

size_t least_library(size_t dimension, size_t exclusion)
{
    return dimension + 2 + 2 * exclusion;
}
