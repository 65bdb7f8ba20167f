#include "stages/dynamics/drivers/statistics/projector.h"

#include <string.h>

static void find_stretches(Arena *arena, Projector *projector, const double *weights)
{
    for (size_t first = 0, r = 0; r < projector->rows; r++)
        if (r + 1 == projector->rows || weights[r + 1] != weights[r]) {
            if (weights[r] > 0)
                *APPEND(arena, Stretch, projector->stretches, projector->stretch_count) =
                    (Stretch){first, r + 1, weights[r] * weights[r]};
            first = r + 1;
        }
}

static size_t count_common(const Baseline *baselines, size_t count)
{
    const Basis *const first = &baselines->basis;
    size_t common = first->count;
    for (size_t b = 1; b < count; b++) {
        const Basis *const other = &baselines[b].basis;
        size_t same = 0;
        while (same < common && same < other->count &&
               memcmp(basis_vector(first, same), basis_vector(other, same), first->length * sizeof(double)) ==
                   0)
            same++;
        common = same;
    }
    return common;
}

Projector projector_build(Arena *arena, const Baseline *baselines, size_t count, const double *weights)
{
    const size_t rows = baselines->basis.length;
    Projector projector = {.rows = rows, .common = count_common(baselines, count)};
    projector.count = projector.common;
    for (size_t b = 0; b < count; b++)
        projector.count += 1 + baselines[b].basis.count - projector.common;
    projector.spans = NEW(arena, size_t, projector.count);
    double *coordinate = projector.coordinates =
        NEW(arena, double, projector.count *(projector.count + 1) / 2);

    Arena scratch = {0};
    Basis all = basis_begin(&scratch, rows, projector.count);
    for (size_t b = 0, projection = 0; b < count; b++)
        for (size_t k = b ? projector.common : 0; k <= baselines[b].basis.count; k++) {
            const double *const vector =
                k < baselines[b].basis.count ? basis_vector(&baselines[b].basis, k) : baselines[b].residuals;
            basis_add(&all, vector);
            projector.spans[projection++] = all.count;
            for (size_t j = 0; j < all.count; j++)
                *coordinate++ = dot_product(vector, basis_vector(&all, j), rows);
        }
    projector.column_count = all.count;
    projector.columns = NEW(arena, double, (all.count + PROJECTOR_GROUP) * rows);
    for (size_t j = 0; j < all.count; j++)
        for (size_t r = 0; r < rows; r++)
            projector.columns[(j / PROJECTOR_GROUP * rows + r) * PROJECTOR_GROUP + j % PROJECTOR_GROUP] =
                weights[r] * basis_vector(&all, j)[r];
    arena_free(&scratch);
    find_stretches(arena, &projector, weights);
    return projector;
}
