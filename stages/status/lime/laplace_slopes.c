/* The gradient of the marginal, in reverse mode.
 *
 * With f the joint, H its Hessian and W the inverse of H, the marginal moves like f + tr(W H) / 2 with W
 * held. The mode moves too, which is the same as subtracting the slope of f along the adjoint direction: W
 * times the gradient of that sum by the effects. So one pass finds the direction, and a second one the
 * slopes. */
#include "pipeline/numerics/dot.h"
#include "stages/status/lime/laplace.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

static void measure_spread(const Laplace *laplace, ClassSum *sum)
{
    const size_t size = laplace->classes, reach = sum->classes < size ? sum->classes + 1 : size;
    memset(sum->spread, 0, reach * sizeof *sum->spread);
    sum->curvature = 0;
    for (size_t c = 0; c < sum->classes; c++) {
        const double *const row = laplace->covariance + c * size, share = sum->shares[c];
#pragma omp simd
        for (size_t j = 0; j < reach; j++)
            sum->spread[j] += share * row[j];
        sum->curvature += share * row[c];
    }
    sum->variance = dot(sum->shares, sum->spread, sum->classes);
    sum->curvature -= sum->variance;
}

static void pass_term(const Laplace *laplace, ClassTerm *term)
{
    /* Without a second sum b is 0, and the first may stand in for it. */
    ClassSum *const p = term->plus, *const m = term->minus ? term->minus : p;
    const Jet g = term->g, b = term->b;
    const double cross = dot(p->shares, m->spread, p->classes);
    term->by_second = (p->variance - 2 * b.first * cross + b.first * b.first * m->variance) / 2;
    term->by_first =
        (p->curvature - b.first * m->curvature - b.second * m->variance) / 2 - p->shift + b.first * m->shift;
    term->by_constant = g.first + g.second * term->by_first + g.third * term->by_second;
    const double by_b1 = g.second * (b.first * m->variance - cross) + g.first * (m->shift - m->curvature / 2);
    p->by_log += term->by_constant;
    m->by_log += by_b1 * b.second - b.first * term->by_constant - g.first * m->variance / 2 * b.third;
    for (size_t c = 0; c < p->classes; c++) {
        const double common =
            g.second * (p->spread[c] - b.first * m->spread[c]) +
            g.first * (laplace->covariance[c * laplace->classes + c] / 2 - laplace->direction[c]);
        p->by_shares[c] += common - g.first * p->spread[c];
        m->by_shares[c] += g.first * (b.first - b.second) * m->spread[c] - b.first * common;
    }
}

/* Also leaves the slopes by the effects in `slope`. */
static void pass(const Laplace *laplace)
{
    ClassSum *const end = laplace->sums + laplace->sum_count;
    for (ClassSum *sum = laplace->sums; sum < end; sum++) {
        sum->shift = dot(sum->shares, laplace->direction, sum->classes);
        sum->by_log = 0;
        memset(sum->by_shares, 0, laplace->classes * sizeof *sum->by_shares);
    }
    for (size_t i = 0; i < laplace->term_count; i++)
        pass_term(laplace, &laplace->terms[i]);
    memset(laplace->slope, 0, laplace->classes * sizeof *laplace->slope);
    for (ClassSum *sum = laplace->sums; sum < end; sum++) {
        const double common = sum->by_log - dot(sum->by_shares, sum->shares, sum->classes),
                     scale = 1 / sum->total;
        for (size_t c = 0; c < sum->classes; c++) {
            laplace->slope[c] += (common + sum->by_shares[c]) * sum->shares[c];
            sum->by_parts[c] = (common + sum->by_shares[c]) * laplace->strengths[c] * scale;
        }
    }
}

void laplace_slopes(const Laplace *laplace)
{
    const size_t size = laplace->classes;
    gsl_matrix_view factor = gsl_matrix_view_array(laplace->covariance, size, size);
    gsl_linalg_cholesky_invert(&factor.matrix);
    for (size_t i = 0; i < laplace->sum_count; i++)
        measure_spread(laplace, &laplace->sums[i]);
    memset(laplace->direction, 0, size * sizeof *laplace->direction);
    pass(laplace);
    for (size_t c = 0; c < size; c++)
        laplace->direction[c] = dot(laplace->covariance + c * size, laplace->slope, size);
    pass(laplace);
}
