#include "pipeline/numerics/boundary_intervals.h"

#include <math.h>

typedef struct Held {
    const Objective *objective;
    const double *centre;
    const bool *held;
    double *probe;
} Held;

/* A held parameter gets a parabola of its own, which leaves the others' block of the inverse alone. */
static double with_held(const void *model, const double *x, double *gradient)
{
    const Held *const held = model;
    const size_t size = held->objective->size;
    for (size_t i = 0; i < size; i++)
        held->probe[i] = held->held[i] ? held->centre[i] : x[i];
    const double value = held->objective->value(held->objective->model, held->probe, gradient);
    for (size_t i = 0; i < size; i++)
        if (held->held[i])
            gradient[i] = x[i] - held->centre[i];
    return value;
}

bool boundary_covariance(const Objective *objective, const double *x, const bool *held, double *covariance)
{
    REQUIRE(objective->has_gradient);
    Arena arena = {0};
    const size_t size = objective->size;
    const Held model = {objective, x, held, NEW(&arena, double, size)};
    const bool found =
        optimise_covariance(&(Objective){size, with_held, &model, true}, x, BOUNDARY_STEP, covariance);
    for (size_t i = 0; i < size; i++)
        if (held[i])
            covariance[i * size + i] = 0;
    arena_free(&arena);
    return found;
}

bool boundary_reached(const Objective *objective, const double *x, size_t i)
{
    return x[i] < objective->lower[i] + 1e-6 || x[i] > objective->upper[i] - 1e-6;
}

static Estimate cut(double value, double se, double most)
{
    const Estimate plain = estimate_from_se(value, se, INFINITY);
    return isnan(se) ? plain : (Estimate){value, se, fmax(plain.low, 0), fmin(plain.high, most)};
}

Estimate boundary_share(double value, double se)
{
    value = value > 1 ? 1 : value;
    return value > 0 && se < (1 - value) / 2 ? estimate_share(value, se) : cut(value, se, 1);
}

Estimate boundary_rate(double value, double se)
{
    return se < value ? estimate_positive(value, se) : cut(value, se, INFINITY);
}
