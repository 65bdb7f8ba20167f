#include "stages/dynamics/drivers/surrogates/power_transform.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

/* Added to a series with zeros before a root or a logarithm, as a share of its mean. */
#define ZERO_OFFSET 0.1

double scale_apply(const Scale *scale, double value)
{
    const double x = value / scale->unit + scale->offset;
    const double powered = scale->power == POWER_LOG ? log(x) : scale->power == POWER_ROOT ? sqrt(x) : x;
    return (powered - scale->centre) / scale->spread;
}

double scale_undo(const Scale *scale, double scaled)
{
    const double y = scale->centre + scale->spread * scaled;
    if (scale->power == POWER_PLAIN)
        return y * scale->unit;
    return fmax(0, (scale->power == POWER_LOG ? exp(y) : y * fabs(y)) - scale->offset) * scale->unit;
}

double *scale_series(Arena *arena, const Scale *scale, const double *values, size_t length)
{
    double *const scaled = NEW(arena, double, length);
    for (size_t t = 0; t < length; t++)
        scaled[t] = scale_apply(scale, values[t]);
    return scaled;
}

double scale_log_slope(const Scale *scale, double value)
{
    const double x = value / scale->unit + scale->offset;
    const double run = scale->power == POWER_LOG ? x : scale->power == POWER_ROOT ? 2 * sqrt(x) : 1;
    return -log(run * scale->spread);
}

size_t scale_candidates(const double *values, size_t length, Scale scales[POWER_COUNT])
{
    double least = INFINITY, unit = 0;
    for (size_t t = 0; t < length; t++) {
        least = fmin(least, values[t]);
        unit = fmax(unit, fabs(values[t]));
    }
    Arena arena = {0};
    const size_t count = least < 0 ? 1 : POWER_COUNT;
    double offset = 0;
    for (Power power = 0; power < count; power++) {
        Scale *const scale = &scales[power];
        *scale = (Scale){.power = power, .unit = unit, .offset = offset, .spread = 1};
        const double *const powered = scale_series(&arena, scale, values, length);
        scale->centre = statistics_mean(powered, length);
        scale->spread = statistics_sd(powered, length);
        if (power == POWER_PLAIN && least / unit == 0)
            offset = ZERO_OFFSET * scale->centre;
    }
    arena_free(&arena);
    return count;
}
