#include "pipeline/mcmc/metric_simd.h"

#include "pipeline/numerics/vector.h"

enum {
    BLOCK = 4 /* vectors of the product at a time */
};

ALWAYS_INLINE void multiply_block(const double *columns, const double *vector, size_t size, size_t width,
                                  double *product)
{
    Vector sums[BLOCK] = {0};
    for (size_t column = 0; column < size; column++) {
        UNROLLED
        for (size_t i = 0; i < width; i++)
            sums[i] = vector_fma(vector_load(columns + column * size + i * SIMD_LANES),
                                 vector_of(vector[column]), sums[i]);
    }
    UNROLLED
    for (size_t i = 0; i < width; i++)
        vector_store(product + i * SIMD_LANES, sums[i]);
}

/* The last block overlaps the one before it rather than running past the end. */
ALWAYS_INLINE void multiply_in_blocks(const double *columns, const double *vector, size_t size, size_t width,
                                      double *product)
{
    const size_t rows = width * SIMD_LANES;
    for (size_t next = 0; next < size; next += rows) {
        const size_t row = next + rows <= size ? next : size - rows;
        multiply_block(columns + row, vector, size, width, product + row);
    }
}

static void multiply(const double *columns, const double *vector, size_t size, double *product)
{
    if (size >= (size_t)BLOCK * SIMD_LANES)
        multiply_in_blocks(columns, vector, size, BLOCK, product);
    else if (size >= SIMD_LANES)
        multiply_in_blocks(columns, vector, size, 1, product);
    else
        for (size_t row = 0; row < size; row++) {
            product[row] = 0;
            for (size_t column = 0; column < size; column++)
                product[row] += columns[column * size + row] * vector[column];
        }
}

static void rescale(const Metric *metric, const double *from, double *to)
{
    const double *const scale = metric->scale;
    for (size_t i = 0, size = metric->size; i < size; i += SIMD_LANES)
        vector_store(to + i, vector_load(from + i) * vector_load(scale + i));
}

/* Adds to each value but the first its slope times the one before, in the direction of `way`. Two at a time,
 * so that the second need not wait for the first. */
ALWAYS_INLINE void run_along(double *values, const double *slopes, size_t count, ptrdiff_t way)
{
    double last = *values;
    for (; count > 2; count -= 2, values += 2 * way, slopes += 2 * way) {
        const double next = values[way], slope = slopes[2 * way];
        values[way] = next + slopes[way] * last;
        values[2 * way] = last = values[2 * way] + slope * next + slope * slopes[way] * last;
    }
    if (count == 2)
        values[way] += slopes[way] * last;
}

/* Disturbances go by whole vectors, past their end, where `before` and `after` are 0. */
static void follow(const Metric metric, const double *z, double *step)
{
    const size_t shared = metric.size - 2 * metric.states, states = metric.states;
    double led[MOST_SHARED];
    for (size_t i = 0; i < shared; i++) {
        double sum = metric.scale[i] * z[i];
        for (size_t j = 0; j < i; j++)
            sum += metric.shared[j][i] * led[j];
        led[i] = sum;
    }
    for (size_t i = 0; i < metric.size; i += SIMD_LANES) {
        Vector sum = vector_load(z + i) * vector_load(metric.scale + i);
        for (size_t j = 0; j < shared; j++)
            sum = vector_fma(vector_load(metric.shared[j] + i), vector_of(led[j]), sum);
        vector_store(step + i, sum);
    }
    run_along(step + shared, metric.before + shared, states, 1);
    for (size_t i = shared + states; i < metric.size; i += SIMD_LANES)
        vector_store(step + i, vector_load(step + i) +
                                   vector_load(metric.before + i) * vector_load(step + i - states) +
                                   vector_load(metric.after + i) * vector_load(step + i - states + 1));
}

/* The transpose of that, but for the scale. */
static void lead(const Metric metric, double *gradient)
{
    const size_t shared = metric.size - 2 * metric.states, states = metric.states;
    for (size_t i = shared + states; i < metric.size; i += SIMD_LANES)
        vector_store(gradient + i - states,
                     vector_load(gradient + i - states) +
                         vector_load(metric.before + i) * vector_load(gradient + i) +
                         vector_load(metric.after + i - 1) * vector_load(gradient + i - 1));
    run_along(gradient + shared + states - 1, metric.before + shared + states, states, -1);
    double pulls[MOST_SHARED];
    for (size_t j = 0; j < shared; j++) {
        Vector sum = {0};
        for (size_t i = 0; i < metric.size; i += SIMD_LANES)
            sum = vector_fma(vector_load(metric.shared[j] + i), vector_load(gradient + i), sum);
        pulls[j] = vector_sum(sum);
    }
    for (size_t i = shared; i-- > 0;) {
        gradient[i] += pulls[i];
        for (size_t j = 0; j < i; j++)
            pulls[j] += metric.shared[j][i] * pulls[i];
    }
}

void SIMD_NAME(metric_to_model)(const Metric *metric, const double *z, double *step)
{
    if (metric->states) {
        follow(*metric, z, step);
        return;
    }
    if (metric->factor)
        multiply(metric->transposed, z, metric->size, step);
    rescale(metric, metric->factor ? step : z, step);
}

void SIMD_NAME(metric_from_gradient)(const Metric *metric, double *gradient, double *z)
{
    if (metric->states)
        lead(*metric, gradient);
    rescale(metric, gradient, metric->factor ? gradient : z);
    if (metric->factor)
        multiply(metric->factor, gradient, metric->size, z);
}
