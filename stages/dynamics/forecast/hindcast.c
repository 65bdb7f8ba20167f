#include "stages/dynamics/forecast/hindcast.h"

#include "pipeline/base/error.h"
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/edm/state_space.h"

#include <math.h>

enum {
    LEAST_LEARNT = 4, /* values before the first origin */
    ORIGINS = 24,
    SEASONAL_ORIGINS = 48,
    MOST_LEARNT = 360, /* steps */
};

/* A year's seasons count this much less for each year that they lie back. */
#define SEASON_DISCOUNT 0.9

/* [step % period]: the mean departure from the year around it. 0 where it has been seen less than twice. */
static double *season_of(Arena *arena, const double *values, size_t length, size_t period)
{
    double *const season = NEW(arena, double, period + 1), *const weights = NEW(arena, double, period + 1);
    for (size_t t = 0; period && length >= 2 * period && t < length; t++) {
        const size_t centred = t > period / 2 ? t - period / 2 : 0;
        const size_t first = centred + period < length ? centred : length - period;
        if (isnan(values[t]))
            continue;
        season[t % period] =
            SEASON_DISCOUNT * season[t % period] + values[t] - statistics_mean(values + first, period);
        weights[t % period] = SEASON_DISCOUNT * weights[t % period] + 1;
    }
    for (size_t s = 0; s < period; s++)
        season[s] = weights[s] > 1 ? season[s] / weights[s] : 0;
    return season;
}

static const double *less_season(Arena *arena, const double *values, size_t length, size_t period,
                                 const double *season)
{
    double *const adjusted = NEW(arena, double, length);
    for (size_t t = 0; t < length; t++)
        adjusted[t] = values[t] - (period ? season[t % period] : 0);
    return adjusted;
}

static void forecast_from(const Hindcast *hindcast, const Prospect *prospect, size_t origin)
{
    Arena arena = {0};
    const size_t end = hindcast->origins[origin] + 1, first = end > MOST_LEARNT ? end - MOST_LEARNT : 0;
    const size_t length = end - first, period = prospect->period, horizon = prospect->horizon,
                 at = origin * horizon;
    const double *const season = season_of(&arena, hindcast->values + first, length, period);
    History history = {less_season(&arena, hindcast->values + first, length, period, season), length,
                       hindcast->logged,
                       .lead_length = end == prospect->length ? prospect->lead_length - first : length};
    forecast_simple(&arena, &history, horizon, hindcast->forecasts[METHOD_SIMPLE] + at);
    forecast_smap(&arena, &history, horizon, hindcast->forecasts[METHOD_SMAP] + at);
    forecast_multiview(&arena, &history, horizon, hindcast->own_multiview + at);
    REQUIRE(prospect->lead_count <= COUNT_OF(history.leads));
    for (; history.lead_count < prospect->lead_count; history.lead_count++) {
        Lead *const lead = &history.leads[history.lead_count];
        *lead = prospect->leads[history.lead_count];
        lead->values += first;
        if (isnan(lead->step))
            lead->values = less_season(&arena, lead->values, history.lead_length, period,
                                       season_of(&arena, lead->values, length, period));
    }
    if (history.lead_count)
        forecast_multiview(&arena, &history, horizon, hindcast->forecasts[METHOD_MULTIVIEW] + at);
    forecast_driven(&arena, &history, horizon, hindcast->forecasts[METHOD_DRIVEN] + at);
    for (size_t h = 0; h < horizon; h++) {
        const double shift = period ? season[(length + h) % period] : 0;
        hindcast->forecasts[METHOD_LAST][at + h] = history.values[length - 1];
        if (!history.lead_count)
            hindcast->forecasts[METHOD_MULTIVIEW][at + h] = hindcast->own_multiview[at + h];
        hindcast->own_multiview[at + h] += shift;
        for (Method method = 0; method <= METHOD_DRIVEN; method++)
            hindcast->forecasts[method][at + h] += shift;
    }
    arena_free(&arena);
}

/* A zero is taken for half the least value above it. */
static void set_scale(Arena *arena, const Prospect *prospect, Hindcast *hindcast)
{
    const Extent seen = statistics_extent(prospect->values, prospect->length);
    double least = seen.most;
    for (size_t t = 0; t < prospect->length; t++)
        least = prospect->values[t] > 0 ? fmin(least, prospect->values[t]) : least;
    hindcast->logged = seen.least >= 0 && seen.most > 0;
    hindcast->floor = hindcast->logged && seen.least == 0 ? least / 2 : 0;
    hindcast->unit = 1 / unit_factor(prospect->values, prospect->length);
    double *const scaled = NEW(arena, double, prospect->length);
    for (size_t t = 0; t < prospect->length; t++) {
        const double value = prospect->values[t];
        scaled[t] = hindcast->logged ? log(value == 0 ? hindcast->floor : value) : value / hindcast->unit;
    }
    hindcast->values = scaled;
}

Hindcast hindcast_run(Arena *arena, const Prospect *prospect)
{
    const size_t present = statistics_count(prospect->values, prospect->length);
    REQUIRE(present >= FORECAST_LEAST_VALUES && !isnan(prospect->values[prospect->length - 1]));
    const size_t wanted = (prospect->period ? SEASONAL_ORIGINS : ORIGINS) + prospect->horizon;
    Hindcast hindcast = {.length = prospect->length,
                         .horizon = prospect->horizon,
                         .period = prospect->period,
                         .origins = NEW(arena, size_t, wanted),
                         .count = present - LEAST_LEARNT < wanted ? present - LEAST_LEARNT : wanted};
    set_scale(arena, prospect, &hindcast);
    for (size_t t = prospect->length, left = hindcast.count; left > 0;)
        if (!isnan(prospect->values[--t]))
            hindcast.origins[--left] = t;
    for (Method method = 0; method < METHOD_COUNT; method++)
        hindcast.forecasts[method] = arena_missing(arena, hindcast.count * hindcast.horizon);
    hindcast.own_multiview = arena_missing(arena, hindcast.count * hindcast.horizon);
    for (size_t origin = 0; origin < hindcast.count; origin++)
        forecast_from(&hindcast, prospect, origin);
    return hindcast;
}

double hindcast_error(const Hindcast *hindcast, const double *forecasts, size_t origin, size_t ahead,
                      size_t now)
{
    const size_t step = hindcast->origins[origin] + ahead;
    return step <= now && step < hindcast->length
               ? hindcast->values[step] - forecasts[origin * hindcast->horizon + ahead - 1]
               : NAN;
}

double hindcast_value(const Hindcast *hindcast, double scaled)
{
    if (!hindcast->logged)
        return scaled * hindcast->unit;
    return exp(scaled) <= hindcast->floor * (1 + 1e-9) ? 0 : exp(scaled);
}
