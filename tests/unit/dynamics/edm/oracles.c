#include "tests/unit/dynamics/edm/oracles.h"

#include <gsl/gsl_multifit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static double value_at(const double *values, size_t length, long step)
{
    return step >= 0 && step < (long)length ? values[step] : NAN;
}

static double coordinate(const OracleTask *task, size_t row, size_t axis)
{
    return task->columns
               ? task->columns[axis][row]
               : value_at(task->source, task->length, (long)row - (long)(axis * task->embedding.tau));
}

double oracle_target(const OracleTask *task, size_t row)
{
    return value_at(task->values, task->length, (long)row + task->ahead);
}

bool oracle_usable(const OracleTask *task, size_t row)
{
    for (size_t axis = 0; axis < task->embedding.dimension; axis++)
        if (isnan(coordinate(task, row, axis)))
            return false;
    return !isnan(oracle_target(task, row));
}

size_t oracle_usable_count(const OracleTask *task)
{
    size_t count = 0;
    for (size_t row = 0; row < task->length; row++)
        count += oracle_usable(task, row);
    return count;
}

static size_t apart(size_t a, size_t b)
{
    return a > b ? a - b : b - a;
}

/* NaN if `other` may not help to predict `row`. */
static double distance(const OracleTask *task, size_t row, size_t other)
{
    if (apart(row, other) <= task->embedding.exclusion || !oracle_usable(task, other))
        return NAN;
    double square = 0;
    for (size_t axis = 0; axis < task->embedding.dimension; axis++) {
        const double gap = coordinate(task, row, axis) - coordinate(task, other, axis);
        square += gap * gap;
    }
    return sqrt(square);
}

/* Of equals, the one nearer in time, and then the earlier. */
static size_t nearest_of(const double *distances, size_t length, size_t row)
{
    size_t best = 0;
    for (size_t other = 1; other < length; other++)
        if (isnan(distances[best]) || distances[other] < distances[best] ||
            (distances[other] == distances[best] && apart(other, row) < apart(best, row)))
            best = other;
    return best;
}

double *oracle_simplex(Arena *arena, const OracleTask *task, const bool *library)
{
    double *estimates = arena_missing(arena, task->length), *distances = NEW(arena, double, task->length);
    for (size_t row = 0; row < task->length; row++) {
        if (!oracle_usable(task, row))
            continue;
        for (size_t other = 0; other < task->length; other++)
            distances[other] = !library || library[other] ? distance(task, row, other) : NAN;
        const double least = distances[nearest_of(distances, task->length, row)];
        double sum = 0, total = 0;
        for (size_t k = 0; k <= task->embedding.dimension; k++) {
            const size_t other = nearest_of(distances, task->length, row);
            const double weight = least > 0 ? exp(-distances[other] / least) : distances[other] == 0;
            sum += weight * oracle_target(task, other);
            total += weight;
            distances[other] = NAN;
        }
        estimates[row] = sum / total;
    }
    return estimates;
}

double oracle_smap(const OracleTask *task, size_t row, double theta, double *coefficients)
{
    const size_t terms = task->embedding.dimension + 1;
    double total = 0, allowed = 0;
    for (size_t other = 0; other < task->length; other++)
        if (!isnan(distance(task, row, other))) {
            total += distance(task, row, other);
            allowed++;
        }
    gsl_matrix *x = gsl_matrix_calloc(task->length, terms), *covariance = gsl_matrix_alloc(terms, terms);
    gsl_vector *y = gsl_vector_calloc(task->length);
    for (size_t other = 0; other < task->length; other++) {
        const double weight = exp(-theta * distance(task, row, other) * allowed / total);
        if (isnan(weight))
            continue;
        gsl_vector_set(y, other, weight * oracle_target(task, other));
        for (size_t term = 0; term < terms; term++)
            gsl_matrix_set(x, other, term, weight * (term ? coordinate(task, other, term - 1) : 1));
    }
    gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(task->length, terms);
    gsl_vector_view solution = gsl_vector_view_array(coefficients, terms);
    double squares;
    size_t rank;
    gsl_multifit_linear_tsvd(x, y, 1e-13, &solution.vector, covariance, &squares, &rank, work);
    gsl_multifit_linear_free(work);
    gsl_vector_free(y);
    gsl_matrix_free(covariance);
    gsl_matrix_free(x);
    double predicted = coefficients[0];
    for (size_t term = 1; term < terms; term++)
        predicted += coefficients[term] * coordinate(task, row, term - 1);
    return predicted;
}

double oracle_rho(const OracleTask *task, const double *estimates)
{
    Arena arena = {0};
    double *x = NEW(&arena, double, task->length), *y = NEW(&arena, double, task->length);
    size_t count = 0;
    for (size_t row = 0; row < task->length; row++)
        if (oracle_usable(task, row)) {
            x[count] = oracle_target(task, row);
            y[count++] = estimates[row];
        }
    const double rho = gsl_stats_correlation(x, 1, y, 1, count);
    arena_free(&arena);
    return rho;
}
