#include "stages/dynamics/drivers/statistics/projector.h"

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

Projector projector_build(Arena *arena, const Baseline *baselines, size_t count, const double *weights)
{
    const size_t rows = baselines->basis.length;
    Projector projector = {.rows = rows};
    for (size_t b = 0; b < count; b++)
        projector.count += 1 + baselines[b].basis.count;
    projector.spans = NEW(arena, size_t, projector.count);
    double *coordinate = projector.coordinates =
        NEW(arena, double, projector.count *(projector.count + 1) / 2);

    Arena scratch = {0};
    Basis all = basis_begin(&scratch, rows, projector.count);
    for (size_t b = 0, projection = 0; b < count; b++)
        for (size_t k = 0; k <= baselines[b].basis.count; k++) {
            const double *const vector =
                k ? basis_vector(&baselines[b].basis, k - 1) : baselines[b].residuals;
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
