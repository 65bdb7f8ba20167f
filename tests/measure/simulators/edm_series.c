#include "tests/measure/simulators/edm_series.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/random.h"

#include <math.h>

enum {
    SETTLING = 50
};

static double advance(Specimen kind, double last, Random *random)
{
    switch (kind) {
    case SPECIMEN_CHAOS:
        return 3.8 * last * (1 - last);
    case SPECIMEN_RICKER:
        return last * exp(2.8 * (1 - last) + 0.05 * random_normal(random));
    case SPECIMEN_NOISE:
        return random_normal(random);
    case SPECIMEN_COUNTS:
        return (double)random_below(random, 5);
    case SPECIMEN_WALK:
        return last + random_normal(random);
    default:
        return 0.7 * last + sqrt(1 - 0.7 * 0.7) * random_normal(random);
    }
}

static double observe(Specimen kind, double value, double progress, Random *random)
{
    switch (kind) {
    case SPECIMEN_GAPS:
        return random_below(random, 12) ? value : NAN;
    case SPECIMEN_SKEWED:
        return exp(value);
    case SPECIMEN_TREND:
        return value + 4 * progress;
    case SPECIMEN_RICKER:
        return value * exp(0.1 * random_normal(random));
    default:
        return value;
    }
}

double *specimen(Arena *arena, Specimen kind, size_t length, uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "specimen");
    double *values = NEW(arena, double, length);
    double value = 0.2 + 0.6 * random_uniform(&random);
    for (size_t t = 0; t < SETTLING + length; t++) {
        value = advance(kind, value, &random);
        if (t >= SETTLING)
            values[t - SETTLING] = observe(kind, value, (double)(t - SETTLING) / (double)length, &random);
    }
    return values;
}

void specimen_pair(Arena *arena, size_t length, double **x, double **y)
{
    const double *driver = *x = specimen(arena, SPECIMEN_CHAOS, length, 1);
    double *driven = *y = NEW(arena, double, length);
    driven[0] = 0.4;
    for (size_t t = 1; t < length; t++)
        driven[t] = driven[t - 1] * (3.5 - 3.5 * driven[t - 1] - 0.1 * driver[t - 1]);
}

void specimen_rows(Text *csv, const char *prefix, size_t length, const double *const *columns)
{
    for (size_t t = 0; t < length; t++) {
        text_add_format(csv, "%s%zu", prefix, t + 1);
        for (const double *const *column = columns; *column; column++)
            text_add_format(csv, ",%s", isnan((*column)[t]) ? "NA" : number_exact((*column)[t]).text);
        text_add_char(csv, '\n');
    }
}

bool specimen_try_level(SimdLevel level)
{
    simd_limit(level);
    return simd_level() == level;
}
