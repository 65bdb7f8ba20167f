#include "pipeline/numerics/ensemble_smoother.h"

#include "pipeline/base/arena.h"
#include "pipeline/numerics/basis.h"

#include <gsl/gsl_linalg.h>

/* The columns of `rows`, one after another and less their means. */
static double *centred_columns(Arena *arena, const double *rows, size_t count, size_t width)
{
    double *const columns = NEW(arena, double, count *width);
    for (size_t j = 0; j < width; j++) {
        double mean = 0;
        for (size_t i = 0; i < count; i++)
            mean += rows[i * width + j] / (double)count;
        for (size_t i = 0; i < count; i++)
            columns[j * count + i] = rows[i * width + j] - mean;
    }
    return columns;
}

void smoother_update(const Smoothing *ensemble, double inflation, Random *random)
{
    Arena arena = {0};
    const size_t n = ensemble->members, size = ensemble->parameters, seen = ensemble->observations;
    const double *const values = centred_columns(&arena, ensemble->values, n, size);
    const double *const misses = centred_columns(&arena, ensemble->misses, n, seen);
    double *const spread = NEW(&arena, double, seen *seen), *const gain = NEW(&arena, double, size *seen);
    for (size_t i = 0; i < seen; i++)
        for (size_t j = 0; j <= i; j++)
            spread[i * seen + j] =
                dot_product(misses + i * n, misses + j * n, n) + (i == j ? inflation * (double)(n - 1) : 0);
    gsl_matrix_view factor = gsl_matrix_view_array(spread, seen, seen);
    const bool solvable = gsl_linalg_cholesky_decomp1(&factor.matrix) == GSL_SUCCESS;
    for (size_t p = 0; p < size && solvable; p++) {
        for (size_t j = 0; j < seen; j++)
            gain[p * seen + j] = dot_product(values + p * n, misses + j * n, n);
        gsl_vector_view row = gsl_vector_view_array(gain + p * seen, seen);
        gsl_linalg_cholesky_svx(&factor.matrix, &row.vector);
    }
    double *const miss = NEW(&arena, double, seen);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < seen; j++)
            miss[j] = ensemble->misses[i * seen + j] + (random ? sqrt(inflation) * random_normal(random) : 0);
        for (size_t p = 0; p < size; p++)
            ensemble->values[i * size + p] -= dot_product(gain + p * seen, miss, seen);
    }
    arena_free(&arena);
}
