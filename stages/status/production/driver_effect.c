#include "stages/status/production/driver_effect.h"

#include "pipeline/numerics/statistics.h"

/* The odds by which the forecasts must favour a driver that was named beforehand. */
static const double least_odds = 3;

static double link_value(const DriverLink *link, int year)
{
    double sum = 0, count = 0;
    for (size_t lag = link->first_lag; lag <= link->last_lag; lag++) {
        const long at = (long)year - (long)lag - link->first_year;
        const double value = at >= 0 && at < (long)link->count ? link->values[at] : NAN;
        if (isnan(value))
            continue;
        sum += isnan(link->optimum) ? value : -fabs(value - link->optimum);
        count++;
    }
    return sum / count;
}

double *driver_series(Arena *arena, const DriverLink *link, int first_year, size_t years)
{
    double *const series = NEW(arena, double, years + DRIVER_AHEAD);
    /* A year's production shows in the next year's index. */
    for (size_t t = 0; t < years + DRIVER_AHEAD; t++)
        series[t] = link_value(link, first_year + (int)t + 1);
    if (statistics_count(series, years) < DRIVER_RECENT || statistics_constant(series, years))
        return NULL;
    const double mean = statistics_mean(series, years), sd = statistics_sd(series, years);
    for (size_t t = 0; t < years + DRIVER_AHEAD; t++)
        series[t] = isnan(series[t]) ? 0 : (series[t] - mean) / sd;
    return series;
}

double driver_hurdle(size_t tried)
{
    return log(least_odds * (double)tried);
}

/* The last depletion, had nothing been caught, with the same good and bad years. */
static double unfished(const ProductionModel *model, const ProductionFit *fit, size_t draw, bool driven)
{
    double depletion = fit->depletion[0][draw];
    for (size_t t = 0; t + 1 < model->years; t++) {
        const double luck = (fit->depletion[t + 1][draw] + model->catches[t] / fit->k[draw]) /
                            curve_grown(fit->depletion[t][draw], fit->r[draw], model->power);
        depletion = curve_grown(depletion, fit->r[draw], model->power) * luck *
                    (driven ? 1 : exp(-fit->effect[draw] * model->driver[t]));
    }
    return depletion;
}

DriverShares driver_shares(Arena *arena, const ProductionModel *model, const ProductionFit *fit)
{
    const DriverShares shares = {NEW(arena, double, fit->draws), NEW(arena, double, fit->draws),
                                 NEW(arena, double, fit->draws), NEW(arena, double, fit->draws)};
    const double recent = statistics_mean(model->driver + model->years - DRIVER_RECENT, DRIVER_RECENT),
                 peak = curve_peak(model->power);
    for (size_t i = 0; i < fit->draws; i++) {
        const double driven = unfished(model, fit, i, true), calm = unfished(model, fit, i, false);
        shares.recent_msy[i] = fit->k[i] * curve_msy(fit->r[i], model->power, fit->effect[i] * recent);
        shares.by_fishing[i] = (fit->depletion[model->years - 1][i] - driven) / peak;
        shares.by_driver[i] = (driven - calm) / peak;
        shares.by_rest[i] = (calm - fit->depletion[0][i]) / peak;
    }
    return shares;
}
