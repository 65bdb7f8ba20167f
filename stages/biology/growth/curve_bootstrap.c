#include "stages/biology/growth/curve.h"

#include "pipeline/base/names.h"

#include <math.h>

typedef struct Resampled {
    const FishSet *fish;
    Distinct ages;
    const size_t *units; /* of each row */
    ScatterKind scatter;
} Resampled;

static bool refit(const void *model, const double *times, double *statistics, Arena *scratch)
{
    const Resampled *const data = model;
    Moments *const lengths = NEW(scratch, Moments, data->ages.count);
    for (size_t row = 0; row < data->fish->rows; row++)
        moments_add(&lengths[data->ages.places[row]], data->fish->of[FISH_LENGTH][row],
                    times[data->units[row]] * (data->fish->weights ? data->fish->weights[row] : 1));
    const GrowthCurve curve =
        curve_fit(&(AgedLengths){data->ages.count, data->ages.values, lengths, data->scatter});
    for (size_t i = 0; i < CURVE_PARAMETERS; i++)
        statistics[i] = curve.of[i];
    return curve.shape == CURVE_FITTED || curve.shape == CURVE_STRAIGHT;
}

Bootstrap curve_bootstrap(Arena *arena, const FishSet *fish, ScatterKind scatter, size_t resamples,
                          const Random *random)
{
    const bool repeats = fish_repeat(fish);
    bool counted = false;
    size_t *const units = NEW(arena, size_t, fish->rows);
    double *const counts = NEW(arena, double, fish->rows);
    Names ids = {.arena = arena};
    size_t count = 0;
    for (size_t row = 0; row < fish->rows; row++) {
        units[row] =
            !repeats ? row
                     : names_add(&ids, *fish->ids[row] ? fish->ids[row] : text_format(arena, "\n%zu", row));
        counts[units[row]] = fish->counts[row];
        counted |= fish->counts[row] != 1;
        count = units[row] == count ? count + 1 : count;
    }
    const Resampled data = {fish, distinct_values(arena, fish->of[FISH_AGE], fish->rows), units, scatter};
    return bootstrap_run(arena,
                         &(Resampling){count, counted ? counts : NULL, NULL, CURVE_PARAMETERS, refit, &data},
                         resamples, random);
}

Estimate curve_interval(Arena *arena, double value, const double *draws, size_t count)
{
    static const double beyond = 1e100, real = 1e50;
    double *const capped = NEW(arena, double, count);
    for (size_t i = 0; i < count; i++)
        capped[i] = isinf(draws[i]) ? beyond : draws[i];
    const Estimate estimate = estimate_from_draws(value, capped, count);
    return (Estimate){value, estimate.se < real ? estimate.se : NAN, estimate.low < real ? estimate.low : NAN,
                      estimate.high < real ? estimate.high : NAN};
}
