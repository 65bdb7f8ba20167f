/* How the skill of a cross map grows with the size of its library.
 *
 * A library is drawn without replacement from the usable rows, and all usable rows are estimated from it.
 * Each draw's library of one size holds its libraries of the smaller sizes. That steadies the curve, and
 * the result at a size does not depend on which other sizes are asked for. */
#pragma once

#include "pipeline/numerics/random.h"
#include "stages/dynamics/edm/state_space.h"

typedef struct Libraries {
    const size_t *sizes; /* rising, from least_library to the number of usable rows */
    size_t size_count;
    size_t samples; /* draws of each size */
    Random random;
} Libraries;

/* Gives rho as [size][draw]. A library whose estimates are all the same has no skill, and scores 0. */
double *convergence_draws(Arena *arena, const StateSpace *effect, const double *target,
                          const Libraries *libraries);

/* The mean of the draws, and the range of the middle 95%. */
typedef struct CurvePoint {
    size_t size;
    double rho, sd, low, high;
} CurvePoint;

/* Sorts `draws`. */
CurvePoint convergence_point(size_t size, double *draws, size_t samples);

/* Whether the whole library has skill, and more than nearly all libraries of the smallest size. */
bool convergence_holds(const CurvePoint *smallest, double whole_rho);

enum {
    USUAL_SIZES = 9
};

/* Fills up to USUAL_SIZES sizes from `least` to below `rows`, closer where the curve bends. Gives their
 * number. */
size_t convergence_usual_sizes(size_t least, size_t rows, size_t *sizes);
