#include "pipeline/mcmc/metric.h"

#include "pipeline/numerics/simd.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

double *metric_vector(Arena *arena, size_t size)
{
    return NEW_ALIGNED(arena, double, size + SIMD_MOST_LANES);
}

Metric metric_begin(Arena *arena, size_t size, size_t states, const double *scale)
{
    Metric metric = {size, states, memcpy(metric_vector(arena, size), scale, size * sizeof *scale)};
    if (!states)
        return metric;
    const size_t shared = size - 2 * states;
    REQUIRE(shared <= MOST_SHARED);
    metric.shared = NEW(arena, double *, shared);
    for (size_t j = 0; j < shared; j++)
        metric.shared[j] = metric_vector(arena, size);
    metric.before = metric_vector(arena, size);
    metric.after = metric_vector(arena, size);
    return metric;
}

/* Leaves the window in units of the new scale. */
static void adapt_scale(Metric *metric, const Window *window)
{
    const size_t size = metric->size;
    for (size_t i = 0; i < size; i++) {
        double of_draws = 0, of_gradients = 0;
        for (size_t at = i; at < window->count * size; at += size) {
            of_draws += window->draws[at] * window->draws[at];
            of_gradients += window->gradients[at] * window->gradients[at];
        }
        const double scale = pow(of_draws / of_gradients, 0.25);
        if (isnormal(scale))
            metric->scale[i] = scale;
        for (size_t at = i; at < window->count * size; at += size) {
            window->draws[at] /= metric->scale[i];
            window->gradients[at] *= metric->scale[i];
        }
    }
}

static gsl_matrix_view new_matrix(Arena *arena, size_t size)
{
    return gsl_matrix_view_array(NEW(arena, double, size *size), size, size);
}

/* A little of the identity keeps directions that the draws have not explored at the diagonal metric. */
static gsl_matrix_view covariance(Arena *arena, const double *rows, size_t count, size_t size)
{
    gsl_matrix_view result = new_matrix(arena, size);
    const gsl_matrix_const_view data = gsl_matrix_const_view_array(rows, count, size);
    gsl_matrix_set_identity(&result.matrix);
    gsl_blas_dsyrk(CblasLower, CblasTrans, 1 / (double)count, &data.matrix, 1e-5, &result.matrix);
    gsl_matrix_transpose_tricpy(CblasLower, CblasUnit, &result.matrix, &result.matrix);
    return result;
}

/* With the gradients' covariance R R' and the draws' C, and R' C R = V D V', the factor is R^-T V D^(1/4). */
static bool find_factor(Arena *scratch, const Window *window, gsl_matrix *factor)
{
    const size_t size = factor->size1;
    gsl_matrix_view root = covariance(scratch, window->gradients, window->count, size);
    gsl_matrix_view inner = covariance(scratch, window->draws, window->count, size);
    if (gsl_linalg_cholesky_decomp1(&root.matrix) != GSL_SUCCESS)
        return false;
    gsl_blas_dtrmm(CblasRight, CblasLower, CblasNoTrans, CblasNonUnit, 1, &root.matrix, &inner.matrix);
    gsl_blas_dtrmm(CblasLeft, CblasLower, CblasTrans, CblasNonUnit, 1, &root.matrix, &inner.matrix);
    for (size_t i = 0; i < size * size; i++)
        if (!isfinite(inner.matrix.data[i]))
            return false;

    gsl_vector_view values = gsl_vector_view_array(NEW(scratch, double, size), size);
    gsl_eigen_symmv_workspace *const work = gsl_eigen_symmv_alloc(size);
    REQUIRE(work);
    gsl_eigen_symmv(&inner.matrix, &values.vector, factor, work);
    gsl_eigen_symmv_free(work);
    for (size_t i = 0; i < size; i++)
        values.vector.data[i] = pow(fmax(values.vector.data[i], 1e-12), 0.25);
    gsl_matrix_scale_columns(factor, &values.vector);
    gsl_blas_dtrsm(CblasLeft, CblasLower, CblasTrans, CblasNonUnit, 1, &root.matrix, factor);
    return true;
}

/* A parameter that another follows, and where the metric keeps how far. */
typedef struct Tie {
    size_t leader;
    double *slope;
} Tie;

enum {
    MOST_TIES = MOST_SHARED + 2
};

static size_t ties_of(const Metric *metric, size_t i, Tie *ties)
{
    const size_t states = metric->states, shared = metric->size - 2 * states;
    size_t count = 0;
    for (size_t j = 0; j < shared && j < i; j++)
        ties[count++] = (Tie){j, &metric->shared[j][i]};
    if (i > shared)
        ties[count++] = (Tie){i < shared + states ? i - 1 : i - states, &metric->before[i]};
    if (i >= shared + states && i + 1 < metric->size)
        ties[count++] = (Tie){i - states + 1, &metric->after[i]};
    return count;
}

/* Regresses the parameter's draws on those of its leaders, with a little ridge. */
static void fit_ties(const Window *window, size_t size, size_t i, const Tie *ties, size_t count)
{
    double squares[MOST_TIES * MOST_TIES] = {0}, slopes[MOST_TIES] = {0};
    for (const double *x = window->draws; x < window->draws + window->count * size; x += size)
        for (size_t j = 0; j < count; j++) {
            slopes[j] += x[ties[j].leader] * x[i];
            for (size_t k = 0; k <= j; k++)
                squares[j * count + k] += x[ties[j].leader] * x[ties[k].leader];
        }
    for (size_t j = 0; j < count; j++)
        squares[j * count + j] *= 1 + 1e-5;
    gsl_matrix_view root = gsl_matrix_view_array(squares, count, count);
    gsl_vector_view solution = gsl_vector_view_array(slopes, count);
    if (gsl_linalg_cholesky_decomp1(&root.matrix) != GSL_SUCCESS)
        return;
    gsl_linalg_cholesky_svx(&root.matrix, &solution.vector);
    for (size_t j = 0; j < count; j++)
        *ties[j].slope = isfinite(slopes[j]) ? slopes[j] : 0;
}

/* Leaves in the window what the ties do not explain of the draws, and the gradients by that. */
static void adapt_ties(Metric *metric, const Window *window)
{
    const size_t size = metric->size;
    for (size_t i = size - 1; i > 0; i--) {
        Tie ties[MOST_TIES];
        const size_t count = ties_of(metric, i, ties);
        fit_ties(window, size, i, ties, count);
        for (size_t row = 0; row < window->count * size; row += size)
            for (const Tie *tie = ties; tie < ties + count; tie++) {
                window->draws[row + i] -= *tie->slope * window->draws[row + tie->leader];
                window->gradients[row + tie->leader] += *tie->slope * window->gradients[row + i];
            }
    }
}

void metric_adapt(Arena *arena, Metric *metric, const Window *window, bool dense)
{
    if (dense && metric->states)
        adapt_ties(metric, window);
    adapt_scale(metric, window);
    metric->factor = metric->transposed = NULL;
    if (!dense || metric->states)
        return;
    Arena scratch = {0};
    gsl_matrix_view factor = new_matrix(arena, metric->size), transposed = new_matrix(arena, metric->size);
    if (find_factor(&scratch, window, &factor.matrix)) {
        gsl_matrix_transpose_memcpy(&transposed.matrix, &factor.matrix);
        metric->factor = factor.matrix.data;
        metric->transposed = transposed.matrix.data;
    }
    arena_free(&scratch);
}
