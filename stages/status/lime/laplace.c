/* The inner problem, by Newton's method. */
#include "stages/status/lime/laplace.h"

#include "stages/status/lime/laplace_simd.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

enum {
    MOST_STEPS = 100,
    MOST_HALVINGS = 30
};

static const double longest_step = 2, settled_step = 1e-8;

Laplace laplace_make(Arena *arena, size_t classes, size_t most_sums, size_t most_terms)
{
    const size_t room = laplace_room(classes);
    Laplace laplace = {classes,
                       .room = room,
                       .sums = NEW(arena, ClassSum, most_sums),
                       .terms = NEW(arena, ClassTerm, most_terms),
                       .covariance = NEW_ALIGNED(arena, double, room *room),
                       .hessian = NEW_ALIGNED(arena, double, room *room)};
    double **const vectors[] = {&laplace.mode,      &laplace.slope,     &laplace.step,     &laplace.trial,
                                &laplace.strengths, &laplace.direction, &laplace.variances};
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
        *vectors[i] = NEW_ALIGNED(arena, double, room);
    return laplace;
}

ClassSum *laplace_add_sum(Arena *arena, Laplace *laplace, size_t classes)
{
    const size_t room = laplace_room(classes);
    double *const memory = NEW_ALIGNED(arena, double, 5 * room);
    ClassSum *const sum = &laplace->sums[laplace->sum_count++];
    *sum = (ClassSum){classes,
                      memory,
                      .shares = memory + room,
                      .spread = memory + 2 * room,
                      .by_shares = memory + 3 * room,
                      .by_parts = memory + 4 * room};
    return sum;
}

ClassTerm *laplace_add_term(Laplace *laplace, ClassSum *plus, ClassSum *minus)
{
    laplace->terms[laplace->term_count] = (ClassTerm){plus, minus};
    return &laplace->terms[laplace->term_count++];
}

static double joint_at(const Laplace *laplace, const double *effects)
{
    for (size_t c = 0; c < laplace->classes; c++)
        laplace->strengths[c] = exp(effects[c]);
    SIMD_PICK(laplace_share)(laplace);
    return laplace->score(laplace->model);
}

static gsl_matrix_view covariance_of(const Laplace *laplace)
{
    return gsl_matrix_view_array_with_tda(laplace->covariance, laplace->classes, laplace->classes,
                                          laplace->room);
}

/* Leaves Cholesky's factor in `covariance`, and gives what the diagonal needed to have one; NaN if nothing
 * helps. */
static double newton_step(const Laplace *laplace)
{
    const size_t size = laplace->classes;
    gsl_matrix_view factor = covariance_of(laplace);
    gsl_vector_view slope = gsl_vector_view_array(laplace->slope, size),
                    step = gsl_vector_view_array(laplace->step, size);
    for (int attempt = 0; attempt < 20; attempt++) {
        const double damping = attempt ? pow(4, attempt - 1) : 0;
        memcpy(laplace->covariance, laplace->hessian, size * laplace->room * sizeof *laplace->hessian);
        gsl_matrix_add_diagonal(&factor.matrix, damping);
        if (gsl_linalg_cholesky_decomp1(&factor.matrix) == GSL_SUCCESS &&
            gsl_linalg_cholesky_solve(&factor.matrix, &slope.vector, &step.vector) == GSL_SUCCESS)
            return damping;
    }
    return NAN;
}

/* Moves the mode against the step, by as much of it as goes downhill. NaN if none does. */
static double descend(const Laplace *laplace, double joint, double length)
{
    double share = fmin(1, longest_step / length);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        for (size_t c = 0; c < laplace->classes; c++)
            laplace->trial[c] = laplace->mode[c] - share * laplace->step[c];
        const double reached = joint_at(laplace, laplace->trial);
        /* The last steps gain less than the sum's rounding. */
        if (reached <= joint + laplace->rounding + 1e-11 * (1000 + fabs(joint))) {
            memcpy(laplace->mode, laplace->trial, laplace->classes * sizeof *laplace->mode);
            return reached;
        }
        share /= 2;
    }
    return NAN;
}

double laplace_marginal(const Laplace *laplace)
{
    const size_t size = laplace->classes;
    double joint = joint_at(laplace, laplace->mode);
    for (int turn = 0; turn < MOST_STEPS && isfinite(joint); turn++) {
        SIMD_PICK(laplace_differentiate)(laplace);
        const double damping = newton_step(laplace);
        double length = 0;
        for (size_t c = 0; c < size; c++)
            length = fmax(length, fabs(laplace->step[c]));
        if (isnan(damping))
            break;
        if (damping == 0 && length < settled_step) {
            for (size_t c = 0; c < size; c++)
                joint += log(laplace->covariance[c * laplace->room + c]) - log(2 * M_PI) / 2;
            return joint;
        }
        joint = descend(laplace, joint, length);
    }
    memset(laplace->mode, 0, size * sizeof *laplace->mode);
    return NAN;
}

void laplace_slopes(const Laplace *laplace)
{
    gsl_matrix_view factor = covariance_of(laplace);
    gsl_linalg_cholesky_invert(&factor.matrix);
    for (size_t c = 0; c < laplace->classes; c++)
        laplace->variances[c] = gsl_matrix_get(&factor.matrix, c, c);
    SIMD_PICK(laplace_reverse)(laplace);
}
