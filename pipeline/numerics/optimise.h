/* The one way to the optimisers (NLopt's and GSL's). Safe in any thread. Searches are bounded by evaluations,
 * never by time. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"
#include "pipeline/numerics/random.h"

typedef struct Objective {
    size_t size;

    /* `gradient` is NULL unless `has_gradient`, and may be NULL then. NaN and infinity count as very bad. */
    double (*value)(const void *model, const double *x, double *gradient);
    const void *model;
    bool has_gradient;
    const double *lower, *upper; /* either may be NULL; an entry may be infinite */

    /* The first so many parameters may be far better determined than the others, as are those that all years
     * share. optimise_minimum then measures their curvature, which needs `has_gradient`, and moves them in
     * smaller units. */
    size_t steep;
} Objective;

typedef struct Minimum {
    double value;
    bool converged; /* no slope above 0.001 (times the value, if that is above 1,000) leads away within the
                       bounds */
    bool at_bound;
} Minimum;

/* A local minimum from `x`, which it replaces. The parameters should be on scales where 0.1 is a fair step.
 */
Minimum optimise_minimum(const Objective *objective, double *x);

/* Only goes downhill, for at most so many evaluations: a start for a sampler. Gives the value reached. */
double optimise_descend(const Objective *objective, double *x, size_t evaluations);

/* The lowest value that differential evolution finds in exactly so many evaluations, and its place in `x`. It
 * needs finite bounds, which may be equal, and suits functions with steps and many minima. */
double optimise_global(const Objective *objective, double *x, size_t evaluations, Random *random);

/* The inverse Hessian, row by row, by central differences of that step. False unless it is positive definite.
 */
MUST_USE bool optimise_covariance(const Objective *objective, const double *x, double step,
                                  double *covariance);

/* The standard error of any function of the parameters, by the delta method. */
double optimise_delta_se(const Objective *function, const double *x, const double *covariance);

typedef struct Curve {
    double (*height)(const void *model, double x);
    const void *model;
} Curve;

/* Where the curve crosses zero between the ends; NaN unless they have different signs. */
double optimise_root(Curve curve, double low, double high);

/* The first crossing that a scan in so many equal steps meets; NaN if there is none. */
double optimise_first_root(Curve curve, double low, double high, size_t steps);

/* The lowest point that such a scan meets, refined between its neighbours. It may be an end. */
double optimise_lowest(Curve curve, double low, double high, size_t steps);
