#include "pipeline/numerics/ensemble_smoother.h"

#include "pipeline/base/error.h"
#include "pipeline/numerics/basis.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

void smoother_begin(const Smoothing *ensemble, Random random)
{
    Arena arena = {0};
    const size_t half = ensemble->members / 2, size = ensemble->parameters;
    REQUIRE(2 * half == ensemble->members && half > size);
    Basis basis = basis_begin(&arena, half, size);
    double *const column = NEW(&arena, double, half);
    while (basis.count < size) {
        for (size_t i = 0; i < half; i++)
            column[i] = random_normal(&random);
        basis_add(&basis, column);
    }
    for (size_t i = 0; i < half; i++)
        for (size_t p = 0; p < size; p++) {
            ensemble->values[i * size + p] = sqrt((double)half) * basis_vector(&basis, p)[i];
            ensemble->values[(half + i) * size + p] = -ensemble->values[i * size + p];
        }
    arena_free(&arena);
}

typedef struct Centred {
    double *means, *columns; /* [column], and [column][row] less those */
} Centred;

static Centred centred(Arena *arena, const double *rows, size_t count, size_t width)
{
    const Centred result = {NEW(arena, double, width), NEW(arena, double, count *width)};
    for (size_t j = 0; j < width; j++) {
        for (size_t i = 0; i < count; i++)
            result.means[j] += rows[i * width + j] / (double)count;
        for (size_t i = 0; i < count; i++)
            result.columns[j * count + i] = rows[i * width + j] - result.means[j];
    }
    return result;
}

static void solve(const double *lower, size_t size, CBLAS_TRANSPOSE_t form, double *values)
{
    cblas_dtrsv(CblasRowMajor, CblasLower, form, CblasNonUnit, (int)size, lower, (int)size, values, 1);
}

/* With L L' the misses' covariance and error R, and C their covariance with a parameter, its mean moves by
 * C (L L')^-1 times the mean miss, and a member by C L'^-1 (L + sqrt R)^-1 times the rest of its own. */
void smoother_update(const Smoothing *ensemble, double inflation)
{
    Arena arena = {0};
    const size_t n = ensemble->members, size = ensemble->parameters, seen = ensemble->observations;
    const Centred values = centred(&arena, ensemble->values, n, size),
                  misses = centred(&arena, ensemble->misses, n, seen);
    const double error = inflation * (double)(n - 1);
    double *const lower = NEW(&arena, double, seen *seen), *const wider = NEW(&arena, double, seen *seen);
    double *const gains = NEW(&arena, double, size *seen), *const shifts = NEW(&arena, double, size);
    for (size_t i = 0; i < seen; i++)
        for (size_t j = 0; j <= i; j++)
            lower[i * seen + j] =
                dot_product(misses.columns + i * n, misses.columns + j * n, n) + (i == j ? error : 0);
    gsl_matrix_view factor = gsl_matrix_view_array(lower, seen, seen);
    const bool solvable = gsl_linalg_cholesky_decomp1(&factor.matrix) == GSL_SUCCESS;
    for (size_t i = 0; i < seen * seen; i++)
        wider[i] = lower[i] + (i % (seen + 1) ? 0 : sqrt(error));
    double *const whitened = NEW(&arena, double, seen);
    cblas_dcopy((int)seen, misses.means, 1, whitened, 1);
    solve(lower, seen, CblasNoTrans, whitened);
    for (size_t p = 0; p < size && solvable; p++) {
        double *const gain = gains + p * seen;
        for (size_t j = 0; j < seen; j++)
            gain[j] = dot_product(values.columns + p * n, misses.columns + j * n, n);
        solve(lower, seen, CblasNoTrans, gain);
        shifts[p] = dot_product(gain, whitened, seen);
        solve(wider, seen, CblasTrans, gain);
        shifts[p] -= dot_product(gain, misses.means, seen);
    }
    for (size_t i = 0; i < n; i++)
        for (size_t p = 0; p < size; p++)
            ensemble->values[i * size + p] -=
                shifts[p] + dot_product(gains + p * seen, ensemble->misses + i * seen, seen);
    arena_free(&arena);
}
