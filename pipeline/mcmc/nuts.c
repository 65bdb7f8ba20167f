#include "pipeline/mcmc/nuts.h"

#include "pipeline/mcmc/nuts_simd.h"

#include <string.h>

static Stretch new_stretch(Arena *arena, size_t size)
{
    return (Stretch){metric_vector(arena, size), metric_vector(arena, size), metric_vector(arena, size),
                     metric_vector(arena, size)};
}

Chain chain_begin(Arena *arena, const Density *density, const Metric *metric, Random random)
{
    const size_t size = density->size;
    Chain chain = {.density = density,
                   .metric = metric,
                   .random = random,
                   .x = memcpy(metric_vector(arena, size), density->start, size * sizeof(double)),
                   .buffer = metric_vector(arena, size),
                   .work = NEW_ALIGNED(arena, double, density->work_size + 1),
                   .whole = new_stretch(arena, size),
                   .added = new_stretch(arena, size)};
    for (size_t i = 0; i < COUNT_OF(chain.ends); i++)
        chain.ends[i] =
            (Phase){metric_vector(arena, size), metric_vector(arena, size), metric_vector(arena, size)};
    for (size_t i = 0; i < NUTS_DEEPEST; i++)
        chain.spare[i] = new_stretch(arena, size);
    return chain;
}

Transition chain_advance(Chain *chain)
{
    return SIMD_PICK(nuts_advance)(chain);
}
