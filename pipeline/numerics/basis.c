#include "pipeline/numerics/basis.h"

#include "pipeline/base/error.h"

#include <math.h>
#include <string.h>

/* Shares of a column's sum of squares. Below the first, rounding spoils the right angles unless the
 * projection is repeated; below the second, nothing but rounding is left. */
#define NEARLY_DEPENDENT 1e-4
#define DEPENDENT 1e-18

double dot_product(const double *a, const double *b, size_t length)
{
    double sums[4] = {0};
    size_t i = 0;
    for (; i + 4 <= length; i += 4)
        for (size_t k = 0; k < 4; k++)
            sums[k] += a[i + k] * b[i + k];
    for (; i < length; i++)
        sums[0] += a[i] * b[i];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

Basis basis_begin(Arena *arena, size_t length, size_t capacity)
{
    return (Basis){
        .length = length, .capacity = capacity, .vectors = NEW(arena, double, (length * capacity))};
}

void basis_remove(const Basis *basis, size_t first, double *values)
{
    for (size_t j = first; j < basis->count; j++) {
        const double *const vector = basis_vector(basis, j);
        const double along = dot_product(vector, values, basis->length);
#pragma omp simd
        for (size_t i = 0; i < basis->length; i++)
            values[i] -= along * vector[i];
    }
}

bool basis_add(Basis *basis, const double *column)
{
    REQUIRE(basis->count < basis->capacity);
    const size_t length = basis->length;
    double *const vector = memcpy(basis->vectors + basis->count * length, column, length * sizeof *column);
    const double before = dot_product(vector, vector, length);
    basis_remove(basis, 0, vector);
    double after = dot_product(vector, vector, length);
    if (after < NEARLY_DEPENDENT * before) {
        basis_remove(basis, 0, vector);
        after = dot_product(vector, vector, length);
    }
    if (!(after > DEPENDENT * before))
        return false;
    const double factor = 1 / sqrt(after);
#pragma omp simd
    for (size_t i = 0; i < length; i++)
        vector[i] *= factor;
    basis->count++;
    return true;
}
