#include "stages/dynamics/drivers/statistics/batch_simd.h"

#include <string.h>

void SIMD_NAME(batch_remember)(const DriverModel *driver, Batch *batch)
{
    const Autoregression *const model = &driver->memory;
    for (long s = -AUTOREGRESSION_BURN_IN; s < (long)driver->length; s++) {
        Lanes *const now = batch->deviations + s;
        Wide sum = wide_times(driver->volatility[s > 0 ? s : 0], wide_load(now));
        for (size_t back = model->order; back > 0; back--)
            sum = wide_add_times(sum, model->coefficients[back - 1], wide_load(now - back));
        wide_store(now, sum);
    }
    for (size_t s = driver->length; model->summed && s-- > 0;) {
        Lanes *const now = batch->deviations + s;
        Wide sum = wide_load(now);
        for (size_t back = 1; back <= model->summed; back++)
            sum = wide_add_times(sum, 1, wide_load(now - back));
        wide_store(now, sum);
    }
}

static void remove_course(const DriverModel *driver, Lanes *values)
{
    const size_t length = driver->length;
    for (size_t j = 0; j < driver->basis.count; j++) {
        const double *const column = basis_vector(&driver->basis, j);
        /* Two sums, which do not wait for each other. */
        Wide even = {0},
             odd = length % 2 ? wide_times(column[length - 1], wide_load(&values[length - 1])) : even;
        for (size_t s = 0; s + 1 < length; s += 2) {
            even = wide_add_times(even, column[s], wide_load(&values[s]));
            odd = wide_add_times(odd, column[s + 1], wide_load(&values[s + 1]));
        }
        const Wide along = wide_times(-1, wide_add_times(even, 1, odd));
        for (size_t s = 0; s < length; s++)
            wide_store(&values[s], wide_add_times(wide_load(&values[s]), column[s], along));
    }
}

void SIMD_NAME(batch_conform)(const DriverModel *driver, Batch *batch)
{
    Lanes *const values = batch->deviations;
    for (size_t s = 0; s < driver->length; s++)
        wide_store(&values[s], wide_times(driver->present[s] * driver->seasonal[s], wide_load(&values[s])));
    remove_course(driver, values);
    for (size_t part = 0; part < PARTS; part++) {
        Vector squares = vector_of(1e-200);
        for (size_t s = 0; s < driver->length; s++)
            squares += *part_of(&values[s], part) * *part_of(&values[s], part);
        const Vector factor = driver->size / vector_sqrt(squares);
        for (size_t s = 0; s < driver->length; s++)
            *part_of(&values[s], part) *= factor;
    }
}

/* Clears `steps` but for the driver's own, and gives where those begin. */
static Lanes *clear_around_driver(const Search *search, Lanes *steps)
{
    const size_t start = search->reach + search->first_driver - search->first_row;
    const size_t end = start + search->driver.length;
    memset(steps, 0, start * sizeof *steps);
    memset(steps + end, 0, (search->reach + search->row_count - end) * sizeof *steps);
    return steps + start;
}

/* Curves and steps act on the driver's value, trend included, and then lose what the trend explains. */
static void bend(const Search *search, const ResponseCurve *curve, const Batch *batch, Lanes *steps)
{
    const DriverModel *const driver = &search->driver;
    Lanes *const shaped = clear_around_driver(search, steps), *const deviations = batch->deviations;
    const double *const level = driver->level, *const present = driver->present, centre = curve->centre;
    const bool curved = curve->kind == CURVE_CURVED;
    for (size_t s = 0, length = driver->length; s < length; s++)
        EACH_PART
        {
            const Vector x = *part_of(&deviations[s], part) + (level[s] - centre);
            *part_of(&shaped[s], part) = present[s] * (curved ? x * x : clamped(THRESHOLD_STEEPNESS * x, 1));
        }
    remove_course(driver, shaped);
}

void SIMD_NAME(batch_lay_out)(const Search *search, Batch *batch)
{
    memcpy(clear_around_driver(search, batch->linear), batch->deviations,
           search->driver.length * sizeof(Lanes));
    bend(search, &(ResponseCurve){CURVE_CURVED}, batch, batch->squared);
}

/* `count` is known when compiling, so that the terms stay in registers. */
ALWAYS_INLINE void add_up(const Terms *given, size_t count, size_t steps, Lanes *shaped, Lanes *running)
{
    const Terms terms = *given;
    Wide squares = {0};
    wide_store(running, squares);
    for (size_t i = 0; i < steps; i++) {
        Wide sum = {0};
        UNROLLED
        for (size_t t = 0; t < count; t++)
            sum = wide_add_times(sum, terms.factors[t], wide_load(&terms.values[t][i]));
        wide_store(&shaped[i], sum);
        EACH_PART squares.part[part] += sum.part[part] * sum.part[part];
        wide_store(&running[i + 1], squares);
    }
}

void SIMD_NAME(batch_shape)(const Search *search, const ResponseCurve *curve, Batch *batch)
{
    const size_t first = CURVE_MOST_WIDTH - 1, steps = search->reach + search->row_count - first;
    Lanes *const shaped = batch->shaped + first, *const running = batch->running + first;
    Terms terms = {1, {1}, {shaped}};
    if (curve->kind == CURVE_THRESHOLD) {
        bend(search, curve, batch, batch->shaped);
    } else {
        const Blend blend = curve_blend(curve, search->persistence);
        terms = blend_terms(&blend, batch->linear + first, batch->squared + first, -1);
    }
    UNROLLED
    for (size_t count = 1; count <= CURVE_MOST_WIDTH; count++)
        if (count == terms.count)
            add_up(&terms, count, steps, shaped, running);
}

static void cross_map_skills(const Search *search, const Squad *squad, size_t part, Batch *batch)
{
    const Neighbours *const neighbours = &search->neighbours;
    Lanes *targets[SQUAD_SIZE];
    EACH_LAG targets[m] = batch->linear + (search->reach - squad->lags[m]);
    struct {
        Vector x, y, xx, xy, yy;
    } sums[SQUAD_SIZE] = {0};
    for (size_t i = 0, k = 0; i < neighbours->count; i++) {
        Vector y[SQUAD_SIZE] = {0};
        for (size_t j = 0; j < neighbours->width; j++, k++)
            EACH_LAG y[m] = vector_fma(vector_of(neighbours->weights[k]),
                                       *part_of(&targets[m][neighbours->others[k]], part), y[m]);
        EACH_LAG
        {
            const Vector x = vector_held(*part_of(&targets[m][neighbours->rows[i]], part));
            sums[m].x += x;
            sums[m].y += y[m];
            sums[m].xx = vector_fma(x, x, sums[m].xx);
            sums[m].xy = vector_fma(x, y[m], sums[m].xy);
            sums[m].yy = vector_fma(y[m], y[m], sums[m].yy);
        }
    }
    const double n = (double)neighbours->count;
    EACH_LAG
    {
        const Vector x = sums[m].x, y = sums[m].y;
        const Vector spreads = (n * sums[m].xx - x * x) * (n * sums[m].yy - y * y);
        const Vector r = (n * sums[m].xy - x * y) / vector_sqrt(spreads);
        *part_of(&batch->skills[squad->places[m]], part) =
            vector_if_less(vector_of(1e-30), spreads, r, vector_of(-1));
    }
}

void SIMD_NAME(batch_cross_map)(const Search *search, Batch *batch)
{
    Wide best;
    EACH_PART best.part[part] = vector_of(-1);
    Squad squad = {0};
    for (size_t i = 0; i < search->pair.lag_count; i++) {
        wide_store(&batch->skills[i], best);
        if (search->pairs[i] && search->neighbours.count)
            squad_add(&squad, search->pair.lags[i], i);
        if (squad_is_due(&squad, search, i)) {
            for (size_t part = 0; part < PARTS; part++)
                cross_map_skills(search, &squad, part, batch);
            squad.count = 0;
        }
    }
    for (size_t i = 0; i < search->pair.lag_count; i++)
        EACH_PART best.part[part] = vector_max(best.part[part], *part_of(&batch->skills[i], part));
    wide_store(&batch->cross_map, best);
}
