/* Each lane holds one cause. */
#include "stages/dynamics/edm/cross_map_simd.h"

#include "pipeline/numerics/vector.h"

static inline Vector cause_at(const double *values, uint32_t row, long lag)
{
    return vector_load(values + ((long)row - lag) * SIMD_MOST_LANES);
}

ALWAYS_INLINE Vector estimate(const Neighbours *neighbours, size_t width, size_t i, const double *values,
                              long lag)
{
    const uint32_t *others = neighbours->others + i * width;
    const double *weights = neighbours->weights + i * width;
    const Vector nearest = cause_at(values, others[0], lag);
    Vector estimated = nearest;
    UNROLLED
    for (size_t j = 1; j < width; j++)
        estimated = vector_fma(vector_of(weights[j]), cause_at(values, others[j], lag) - nearest, estimated);
    return estimated;
}

ALWAYS_INLINE void sum_lanes(const Neighbours *neighbours, size_t width, const double *values, long lag,
                             SkillSums *sums)
{
    const Vector first_x = cause_at(values, neighbours->rows[0], lag);
    const Vector first_y = estimate(neighbours, width, 0, values, lag);
    Vector x = vector_of(0), y = x, xx = x, yy = x, xy = x;
    for (size_t i = 1; i < neighbours->count; i++) {
        const Vector observed = cause_at(values, neighbours->rows[i], lag) - first_x;
        const Vector estimated = estimate(neighbours, width, i, values, lag) - first_y;
        x += observed;
        y += estimated;
        xx = vector_fma(observed, observed, xx);
        yy = vector_fma(estimated, estimated, yy);
        xy = vector_fma(observed, estimated, xy);
    }
    for (size_t lane = 0; lane < SIMD_LANES; lane++)
        sums[lane] =
            (SkillSums){{first_x[lane], x[lane], xx[lane]}, {first_y[lane], y[lane], yy[lane]}, xy[lane]};
}

void SIMD_NAME(cross_map_block)(const Neighbours *neighbours, const CauseBlock *block, long lag,
                                SkillSums *sums)
{
    /* The usual widths get loops of a known length. */
    for (size_t lane = 0; lane < block->count; lane += SIMD_LANES)
        if (neighbours->width == 3)
            sum_lanes(neighbours, 3, block->values + lane, lag, sums + lane);
        else if (neighbours->width == 4)
            sum_lanes(neighbours, 4, block->values + lane, lag, sums + lane);
        else
            sum_lanes(neighbours, neighbours->width, block->values + lane, lag, sums + lane);
}
