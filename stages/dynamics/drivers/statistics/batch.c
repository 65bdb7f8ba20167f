#include "stages/dynamics/drivers/statistics/batch.h"

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

Batch batch_begin(Arena *arena, const Search *searches, size_t count)
{
    const size_t lead = AUTOREGRESSION_MOST_ORDER + AUTOREGRESSION_BURN_IN;
    size_t steps = 0, reach = 0, columns = 0, projections = 0;
    for (size_t i = 0; i < count; i++) {
        steps = larger(steps, searches[i].reach + searches[i].row_count);
        reach = larger(reach, searches[i].reach);
        columns = larger(columns, searches[i].projector.column_count);
        projections = larger(projections, searches[i].projector.count);
    }
    return (Batch){
        .deviations = NEW_ALIGNED(arena, Lanes, lead + steps) + lead,
        .linear = NEW_ALIGNED(arena, Lanes, steps),
        .squared = NEW_ALIGNED(arena, Lanes, steps),
        .shaped = NEW_ALIGNED(arena, Lanes, steps),
        .running = NEW_ALIGNED(arena, Lanes, steps + 1),
        .products = NEW_ALIGNED(arena, Lanes, (columns * SQUAD_SIZE)),
        .of_linear = NEW_ALIGNED(arena, Lanes, (reach * projections)),
        .of_squared = NEW_ALIGNED(arena, Lanes, (reach * projections)),
        .of_shaped = NEW_ALIGNED(arena, Lanes, (SQUAD_SIZE * projections)),
        .shares = NEW_ALIGNED(arena, Lanes, search_hypotheses(searches)),
        .partials = NEW_ALIGNED(arena, Lanes, search_hypotheses(searches)),
        .skills = NEW_ALIGNED(arena, Lanes, searches->pair.lag_count),
    };
}

void batch_load_driver(Batch *batch, const DriverModel *driver, size_t lanes)
{
    for (size_t s = 0; s < driver->length; s++)
        for (size_t lane = 0; lane < lanes; lane++)
            batch->deviations[s].lane[lane] = driver->deviations[s];
}

double *batch_driver_column(Arena *arena, const Search *search, const ResponseCurve *curve, size_t lag)
{
    Arena scratch = {0};
    Batch batch = batch_begin(&scratch, search, 1);
    batch_load_driver(&batch, &search->driver, LANES);
    SIMD_PICK(batch_lay_out)(search, &batch);
    SIMD_PICK(batch_shape)(search, curve, &batch);
    double *const column = NEW(arena, double, search->row_count);
    for (size_t r = 0; r < search->row_count; r++)
        column[r] = batch.shaped[search->reach + r - lag].lane[0];
    arena_free(&scratch);
    return column;
}

Shuffle shuffle_begin(Arena *arena, size_t pool, size_t length)
{
    const size_t steps = AUTOREGRESSION_BURN_IN + length;
    return (Shuffle){pool, steps, NEW(arena, uint32_t, pool), NEW(arena, uint32_t, (steps * LANES))};
}

void shuffle_draw(Shuffle *shuffle, Random *random)
{
    Random stream = *random;
    uint32_t *const order = shuffle->order;
    for (uint32_t i = 0; i < shuffle->pool; i++)
        order[i] = i;
    for (size_t lane = 0; lane < LANES; lane++)
        for (size_t step = shuffle->steps, used = 0; step-- > 0;) {
            const size_t chosen = used + random_below(&stream, shuffle->pool - used);
            const uint32_t source = order[chosen];
            order[chosen] = order[used];
            shuffle->sources[step * LANES + lane] = order[used] = source;
            used = used + 1 < shuffle->pool ? used + 1 : 0;
        }
    *random = stream;
}

void batch_load_surrogates(Batch *batch, const DriverModel *driver, const double *pool,
                           const Shuffle *shuffle, size_t offset)
{
    Lanes *const start = batch->deviations - AUTOREGRESSION_BURN_IN;
    const uint32_t *const sources = shuffle->sources + offset * LANES;
    for (size_t step = 0; step < AUTOREGRESSION_BURN_IN + driver->length; step++)
        for (size_t lane = 0; lane < LANES; lane++)
            start[step].lane[lane] = pool[sources[step * LANES + lane]];
    SIMD_PICK(batch_remember)(driver, batch);
    SIMD_PICK(batch_conform)(driver, batch);
}
