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
    for (size_t j = 0; j < driver->basis.count; j++) {
        const double *const column = basis_vector(&driver->basis, j);
        Wide along = {0};
        for (size_t s = 0; s < driver->length; s++)
            along = wide_add_times(along, column[s], wide_load(&values[s]));
        for (size_t s = 0; s < driver->length; s++)
            wide_store(&values[s], wide_add_times(wide_load(&values[s]), -column[s], along));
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
    Lanes *const shaped = clear_around_driver(search, steps);
    for (size_t s = 0; s < driver->length; s++)
        for (size_t part = 0; part < PARTS; part++) {
            const Vector x = *part_of(&batch->deviations[s], part) + (driver->level[s] - curve->centre);
            if (curve->kind == CURVE_CURVED)
                *part_of(&shaped[s], part) = driver->present[s] * x * x;
            else
                *part_of(&shaped[s], part) = driver->present[s] * clamped(THRESHOLD_STEEPNESS * x, 1);
        }
    remove_course(driver, shaped);
}

void SIMD_NAME(batch_lay_out)(const Search *search, Batch *batch)
{
    memcpy(clear_around_driver(search, batch->linear), batch->deviations,
           search->driver.length * sizeof(Lanes));
    bend(search, &(ResponseCurve){CURVE_CURVED}, batch, batch->squared);
}

void SIMD_NAME(batch_shape)(const Search *search, const ResponseCurve *curve, Batch *batch)
{
    if (curve->kind == CURVE_THRESHOLD) {
        bend(search, curve, batch, batch->shaped);
        return;
    }
    const Blend blend = curve_blend(curve, search->persistence);
    const size_t steps = search->reach + search->row_count;
    for (size_t i = CURVE_MOST_WIDTH - 1; i < steps; i++) {
        Wide sum = {0};
        for (size_t back = 0; back < blend.squares; back++)
            sum = wide_add_times(sum, blend.square[back], wide_load(&batch->squared[i - back]));
        for (size_t back = 0; back < blend.linears; back++)
            sum = wide_add_times(sum, blend.linear[back], wide_load(&batch->linear[i - back]));
        wide_store(&batch->shaped[i], sum);
    }
}

static Wide cross_map_skill(const Neighbours *neighbours, const Lanes *target)
{
    Wide sum_x = {0}, sum_y = {0}, sum_xx = {0}, sum_xy = {0}, sum_yy = {0}, skill;
    for (size_t i = 0, k = 0; i < neighbours->count; i++) {
        const Wide x = wide_load(&target[neighbours->rows[i]]);
        Wide y = {0};
        for (size_t j = 0; j < neighbours->width; j++, k++)
            y = wide_add_times(y, neighbours->weights[k], wide_load(&target[neighbours->others[k]]));
        sum_x = wide_add_times(sum_x, 1, x);
        sum_y = wide_add_times(sum_y, 1, y);
        sum_xx = wide_add_product(sum_xx, x, x);
        sum_xy = wide_add_product(sum_xy, x, y);
        sum_yy = wide_add_product(sum_yy, y, y);
    }
    const double n = (double)neighbours->count;
    EACH_PART
    {
        const Vector x = sum_x.part[part], y = sum_y.part[part];
        const Vector spreads = (n * sum_xx.part[part] - x * x) * (n * sum_yy.part[part] - y * y);
        const Vector r = (n * sum_xy.part[part] - x * y) / vector_sqrt(spreads);
        skill.part[part] = vector_if_less(vector_of(1e-30), spreads, r, vector_of(-1));
    }
    return skill;
}

void SIMD_NAME(batch_cross_map)(const Search *search, Batch *batch)
{
    Wide none;
    EACH_PART none.part[part] = vector_of(-1);
    Wide best = none;
    for (size_t i = 0; i < search->pair.lag_count; i++) {
        const Wide skill =
            search->pairs[i] && search->neighbours.count
                ? cross_map_skill(&search->neighbours, batch->linear + (search->reach - search->pair.lags[i]))
                : none;
        wide_store(&batch->skills[i], skill);
        EACH_PART best.part[part] = vector_max(best.part[part], skill.part[part]);
    }
    wide_store(&batch->cross_map, best);
}
