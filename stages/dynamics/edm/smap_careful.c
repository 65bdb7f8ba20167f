/* The S-map of one row whose weighted states are (nearly) collinear. */
#include "stages/dynamics/edm/smap_design.h"

#include <float.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* The weights of the rows themselves: 0 for those that are barred. */
static double *row_weights(Arena *arena, const SmapDesign *design, size_t position, double theta)
{
    const size_t dimension = design->dimension;
    double *weights = arena_missing(arena, design->count);
    double total = 0, allowed = 0;
    for (size_t i = 0; i < design->count; i++) {
        if (fabs(design->rows[i] - design->rows[position]) <= (double)design->exclusion)
            continue;
        double square = 0;
        for (size_t axis = 0; axis < dimension; axis++) {
            const double gap =
                design->states[i * dimension + axis] - design->states[position * dimension + axis];
            square += gap * gap;
        }
        weights[i] = sqrt(square);
        total += weights[i];
        allowed++;
    }
    const double rate = total > 0 ? theta * allowed / total : 0;
    for (size_t i = 0; i < design->count; i++)
        weights[i] = isnan(weights[i]) ? 0 : exp(-rate * weights[i]);
    return weights;
}

static double dot(const double *a, const double *b, size_t count)
{
    double even = 0, odd = 0;
    for (size_t i = 0; i + 1 < count; i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (count % 2 ? a[count - 1] * b[count - 1] : 0);
}

/* Modified Gram-Schmidt on the weighted terms. With the target as the last column it is as sound for least
 * squares as Householder's QR. Gives R, [terms][terms]. */
static double *triangulate(Arena *arena, const SmapDesign *design, const double *weights)
{
    const size_t count = design->count, terms = design->dimension + 2;
    double *columns = NEW(arena, double, terms *count);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < terms; j++)
            columns[j * count + i] = weights[i] * design->terms[i * terms + j];
    double *r = NEW(arena, double, terms *terms);
    for (size_t j = 0; j + 1 < terms; j++) {
        const double *column = columns + j * count;
        const double square = dot(column, column, count);
        if (square < DBL_MIN)
            continue;
        r[j * terms + j] = sqrt(square);
        for (size_t k = j + 1; k < terms; k++) {
            double *later = columns + k * count;
            const double share = dot(column, later, count) / square;
            r[j * terms + k] = share * r[j * terms + j];
            for (size_t i = 0; i < count; i++)
                later[i] -= share * column[i];
        }
    }
    return r;
}

void smap_solve_carefully(const SmapDesign *design, size_t position, double theta, double *solution)
{
    Arena arena = {0};
    const size_t dimension = design->dimension, terms = dimension + 2;
    double *r = triangulate(&arena, design, row_weights(&arena, design, position, theta));

    /* Past its first row and column, R is that of the slopes alone, so the intercept is never shrunk. */
    gsl_matrix_view u = gsl_matrix_view_array_with_tda(r + terms + 1, dimension, dimension, terms);
    gsl_matrix_view v =
        gsl_matrix_view_array(NEW(&arena, double, dimension *dimension), dimension, dimension);
    double *singular = NEW(&arena, double, 2 * dimension);
    gsl_vector_view s = gsl_vector_view_array(singular, dimension);
    gsl_vector_view work = gsl_vector_view_array(singular + dimension, dimension);
    const gsl_vector_view target = gsl_vector_view_array_with_stride(r + 2 * terms - 1, terms, dimension);
    gsl_vector_view slopes = gsl_vector_view_array(solution + 1, dimension);

    bool solved = gsl_linalg_SV_decomp(&u.matrix, &v.matrix, &s.vector, &work.vector) == GSL_SUCCESS;
    const double cut = DBL_EPSILON * (double)design->count * fmax(r[0], singular[0]);
    for (size_t j = 0; j < dimension; j++)
        singular[j] = singular[j] > cut ? singular[j] : 0;
    solved = solved && gsl_linalg_SV_solve(&u.matrix, &v.matrix, &s.vector, &target.vector, &slopes.vector) ==
                           GSL_SUCCESS;
    solution[0] = solved ? (r[terms - 1] - dot(r + 1, solution + 1, dimension)) / r[0] : NAN;
    arena_free(&arena);
}
