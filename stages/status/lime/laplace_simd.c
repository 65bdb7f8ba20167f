/* Loops run on to the end of a vector. That adds nothing, since a sum's shares are 0 past its classes. */
#include "stages/status/lime/laplace_simd.h"

#include "pipeline/numerics/vector.h"

#include <string.h>

enum {
    ROWS = 4 /* of a matrix at a time; it divides SIMD_MOST_LANES */
};

ALWAYS_INLINE double dot(const double *a, const double *b, size_t count)
{
    Vector sum = {0};
    for (size_t c = 0; c < count; c += SIMD_LANES)
        sum = vector_fma(vector_load(a + c), vector_load(b + c), sum);
    return vector_sum(sum);
}

ALWAYS_INLINE void add(double *to, Vector more)
{
    vector_store(to, vector_load(to) + more);
}

void SIMD_NAME(laplace_share)(const Laplace *laplace)
{
    const double *const strengths = laplace->strengths;
    for (ClassSum *sum = laplace->sums; sum < laplace->sums + laplace->sum_count; sum++) {
        const double *const parts = sum->parts, total = dot(parts, strengths, sum->classes),
                            scale = 1 / total;
        double *const shares = sum->shares;
        for (size_t c = 0, classes = sum->classes; c < classes; c += SIMD_LANES)
            vector_store(shares + c, vector_load(parts + c) * vector_load(strengths + c) * scale);
        sum->total = total;
    }
}

/* With p and m the two sums' shares and d = p - b' m, a term adds g'' d d' + g' (diag d - p p' + (b' - b'') m
 * m') to the Hessian. These terms have the same m, so all but their parts in p p' add up to u m' + m u'. */
static void add_terms(const Laplace *laplace, const ClassTerm *first, const ClassTerm *end)
{
    const size_t classes = first->plus->classes, room = laplace->room;
    const double *const m = (first->minus ? first->minus : first->plus)->shares;
    double *const u = memset(laplace->direction, 0, room * sizeof *u), *const slope = laplace->slope;
    for (const ClassTerm *term = first; term < end; term++) {
        const Jet g = term->g, b = term->b;
        const double *const p = term->plus->shares;
        const double pm = -g.second * b.first,
                     mm = g.second * b.first * b.first + g.first * (b.first - b.second);
        for (size_t c = 0; c < classes; c += SIMD_LANES) {
            const Vector plus = vector_load(p + c), minus = vector_load(m + c);
            add(u + c, pm * plus + mm / 2 * minus);
            add(slope + c, g.first * (plus - b.first * minus));
        }
    }
    for (size_t i = 0; i < classes; i += ROWS)
        for (size_t j = 0; j < i + ROWS; j += SIMD_LANES) {
            Vector sums[ROWS];
            UNROLLED
            for (size_t row = 0; row < ROWS; row++)
                sums[row] = u[i + row] * vector_load(m + j) + m[i + row] * vector_load(u + j);
            for (const ClassTerm *term = first; term < end; term++) {
                const double *const p = term->plus->shares;
                const Vector scaled = (term->g.second - term->g.first) * vector_load(p + j);
                UNROLLED
                for (size_t row = 0; row < ROWS; row++)
                    sums[row] = vector_fma(scaled, vector_of(p[i + row]), sums[row]);
            }
            UNROLLED
            for (size_t row = 0; row < ROWS; row++)
                add(laplace->hessian + (i + row) * room + j, sums[row]);
        }
}

void SIMD_NAME(laplace_differentiate)(const Laplace *laplace)
{
    const size_t room = laplace->room;
    memset(laplace->slope, 0, room * sizeof *laplace->slope);
    memset(laplace->hessian, 0, room * room * sizeof *laplace->hessian);
    const ClassTerm *const last = laplace->terms + laplace->term_count;
    for (const ClassTerm *first = laplace->terms, *end = first; first < last; first = end) {
        do
            end++;
        while (end < last && first->minus && end->minus == first->minus &&
               end->plus->classes == first->plus->classes);
        add_terms(laplace, first, end);
    }
    for (size_t c = 0; c < laplace->classes; c++)
        laplace->hessian[c * room + c] += laplace->slope[c];
}

static void measure_spread(const Laplace *laplace, ClassSum *sum)
{
    const size_t classes = sum->classes, room = laplace->room;
    const double *const shares = sum->shares;
    for (size_t j = 0; j <= classes; j += SIMD_LANES) {
        Vector sums[ROWS] = {0};
        for (size_t c = 0; c < classes; c += ROWS) {
            UNROLLED
            for (size_t row = 0; row < ROWS; row++)
                sums[row] = vector_fma(vector_of(shares[c + row]),
                                       vector_load(laplace->covariance + (c + row) * room + j), sums[row]);
        }
        vector_store(sum->spread + j, sums[0] + sums[1] + (sums[2] + sums[3]));
    }
    sum->variance = dot(shares, sum->spread, classes);
    sum->curvature = dot(shares, laplace->variances, classes) - sum->variance;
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
    for (size_t c = 0, classes = p->classes; c < classes; c += SIMD_LANES) {
        const Vector plus = vector_load(p->spread + c), minus = vector_load(m->spread + c);
        const Vector common =
            g.second * (plus - b.first * minus) +
            g.first * (vector_load(laplace->variances + c) / 2 - vector_load(laplace->direction + c));
        add(p->by_shares + c, common - g.first * plus);
        add(m->by_shares + c, g.first * (b.first - b.second) * minus - b.first * common);
    }
}

/* Also leaves the slopes by the effects in `slope`. */
static void pass(const Laplace *laplace)
{
    ClassSum *const end = laplace->sums + laplace->sum_count;
    for (ClassSum *sum = laplace->sums; sum < end; sum++) {
        sum->shift = dot(sum->shares, laplace->direction, sum->classes);
        sum->by_log = 0;
        memset(sum->by_shares, 0, laplace_room(sum->classes) * sizeof *sum->by_shares);
    }
    for (size_t i = 0; i < laplace->term_count; i++)
        pass_term(laplace, &laplace->terms[i]);
    memset(laplace->slope, 0, laplace->room * sizeof *laplace->slope);
    for (ClassSum *sum = laplace->sums; sum < end; sum++) {
        const double common = sum->by_log - dot(sum->by_shares, sum->shares, sum->classes),
                     scale = 1 / sum->total;
        for (size_t c = 0, classes = sum->classes; c < classes; c += SIMD_LANES) {
            const Vector by_share = common + vector_load(sum->by_shares + c);
            add(laplace->slope + c, by_share * vector_load(sum->shares + c));
            vector_store(sum->by_parts + c, by_share * vector_load(laplace->strengths + c) * scale);
        }
    }
}

/* With f the joint, H its Hessian and W the inverse of H, the marginal moves like f + tr(W H) / 2 with W
 * held. The mode moves too, which is the same as subtracting the slope of f along the adjoint direction: W
 * times the gradient of that sum by the effects. So one pass finds the direction, and a second one the
 * slopes. */
void SIMD_NAME(laplace_reverse)(const Laplace *laplace)
{
    for (size_t i = 0; i < laplace->sum_count; i++)
        measure_spread(laplace, &laplace->sums[i]);
    memset(laplace->direction, 0, laplace->room * sizeof *laplace->direction);
    pass(laplace);
    for (size_t c = 0; c < laplace->classes; c++)
        laplace->direction[c] =
            dot(laplace->covariance + c * laplace->room, laplace->slope, laplace->classes);
    pass(laplace);
}
