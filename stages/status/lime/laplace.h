/* The Laplace approximation over year classes, with its exact gradient.
 *
 * The random effects are the logarithms of the year classes' strengths. Whatever is observed is a sum over
 * year classes, each part in proportion to its class. The negative log-likelihood is a sum of terms g(s),
 * where
 *
 *     s = ln(one sum) - b(ln(another sum)) + a constant.
 *
 * That form gives the Hessian in closed form, and the third derivatives that the gradient of its determinant
 * needs. A sum holds only the classes born so far, which leaves a third of the work. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/numerics/simd.h"
#include "stages/status/lime/rising.h"

#include <stdbool.h>

typedef struct ClassSum {
    size_t classes;
    double *parts; /* at strengths of 1; set by the model */
    double total;  /* at the current strengths */
    double *shares;

    /* For the gradient. */
    double *spread;   /* the covariance times `shares` */
    double variance;  /* of ln total */
    double curvature; /* the trace of the covariance times the Hessian of ln total */
    double shift;     /* how ln total moves along the adjoint direction */
    double by_log, *by_shares;
    double *by_parts; /* the result: slopes of the marginal by `parts` */
} ClassSum;

typedef struct ClassTerm {
    ClassSum *plus, *minus; /* `minus` may be NULL; it has the classes of `plus`, or one fewer */
    Jet g, b;               /* set by the model; b.value is not used */

    /* Results: slopes of the marginal by g.first and g.second, and by the constant in s. */
    double by_first, by_second, by_constant;
} ClassTerm;

typedef struct Laplace {
    size_t classes, sum_count, term_count;
    size_t room; /* of the arrays by class, and of the matrices' rows and columns */
    ClassSum *sums;
    ClassTerm *terms;

    /* Sets each term's derivatives from the sums' totals, and gives the sum of the terms. */
    double (*score)(const void *model);
    const void *model;
    double rounding; /* the error in that sum, if its terms are much larger than it */

    double *mode;       /* the log strengths; each search starts from the last one's */
    double *covariance; /* the inverse Hessian, after laplace_slopes */
    double *variances;  /* its diagonal */
    double *hessian, *slope, *step, *trial, *strengths, *direction;
} Laplace;

/* Whole vectors, and at least one class more: a term reads its second sum as far as its first one goes. */
static inline size_t laplace_room(size_t classes)
{
    return (classes / SIMD_MOST_LANES + 1) * SIMD_MOST_LANES;
}

/* With room for so many sums and terms. */
Laplace laplace_make(Arena *arena, size_t classes, size_t most_sums, size_t most_terms);
ClassSum *laplace_add_sum(Arena *arena, Laplace *laplace, size_t classes);
ClassTerm *laplace_add_term(Laplace *laplace, ClassSum *plus, ClassSum *minus);

/* Finds the mode, and gives the marginal negative log-likelihood; NaN if there is no mode. */
double laplace_marginal(const Laplace *laplace);

/* After that, fills the results of the sums and the terms. They include the movement of the mode. */
void laplace_slopes(const Laplace *laplace);
