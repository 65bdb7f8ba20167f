#include "stages/advice/per_recruit/fishery.h"

#include "pipeline/numerics/optimise.h"

#include <math.h>

enum {
    SCAN_STEPS = 16
};

#define NUDGE 1e-5
#define HIGHEST_E 0.999

double fishery_mix(FishedStocks *fishery, const double *f, const double *catch_rates)
{
    double caught = 0, weighted = 0;
    for (size_t i = 0; i < fishery->count; i++) {
        caught += catch_rates[i];
        weighted += catch_rates[i] * f[i];
    }
    for (size_t i = 0; i < fishery->count; i++) {
        fishery->parts[i].pressure = f[i] * caught / weighted;
        fishery->parts[i].weight = catch_rates[i] * (double)fishery->count / caught;
    }
    return weighted / caught;
}

PerRecruit fishery_fished(const FishedStocks *fishery, double f)
{
    PerRecruit sums = {0};
    for (const FisheryPart *part = fishery->parts; part < fishery->parts + fishery->count; part++) {
        const PerRecruit own = recruit_fished(&part->recruit, f * part->pressure);
        sums.yield += part->weight * own.yield;
        sums.biomass += part->weight * own.biomass;
        sums.spawners += part->weight * own.spawners;
    }
    return sums;
}

double fishery_spr(const FishedStocks *fishery, double f)
{
    return fishery_fished(fishery, f).spawners / fishery_fished(fishery, 0).spawners;
}

typedef enum Gauge {
    GAUGE_SLOPE,
    GAUGE_BIOMASS,
    GAUGE_SPAWNERS,
} Gauge;

/* The search runs over the exploitation rate, which spreads a scan well for any M. */
typedef struct Target {
    const FishedStocks *fishery; /* NULL for the relative model */
    Gauge gauge;
    double m, gap; /* for the relative model, `m` is M/K */
    double level;
} Target;

static double gauge_at(const Target *target, double e)
{
    const FishedStocks *const fishery = target->fishery;
    if (!fishery)
        return target->gauge == GAUGE_BIOMASS ? recruit_relative(target->m, target->gap, e).biomass
                                              : recruit_relative(target->m, target->gap, e + NUDGE).yield -
                                                    recruit_relative(target->m, target->gap, e - NUDGE).yield;
    const double f = target->m * e / (1 - e), nudge = NUDGE * target->m;
    if (target->gauge == GAUGE_SLOPE)
        return fishery_fished(fishery, f + nudge).yield - fishery_fished(fishery, f - nudge).yield;
    return target->gauge == GAUGE_BIOMASS ? fishery_fished(fishery, f).biomass
                                          : fishery_fished(fishery, f).spawners;
}

static double above_level(const void *model, double e)
{
    return gauge_at(model, e) - ((const Target *)model)->level;
}

static double e_at(Target target, double share, double highest)
{
    const double unfished = gauge_at(&target, 0);
    if (!(unfished > 0))
        return NAN;
    target.level = share * unfished;
    const double e = optimise_first_root((Curve){above_level, &target}, 0, highest, SCAN_STEPS);
    return isnan(e) ? INFINITY : e;
}

static double f_at(const FishedStocks *fishery, Gauge gauge, double share)
{
    const double m = fishery->parts->recruit.m, highest = fmax(10 * m, 5);
    const double e = e_at((Target){fishery, gauge, m}, share, highest / (highest + m));
    return isinf(e) ? e : m * e / (1 - e);
}

double fishery_f_at_slope(const FishedStocks *fishery, double share)
{
    return f_at(fishery, GAUGE_SLOPE, share);
}

double fishery_f_at_spr(const FishedStocks *fishery, double spr)
{
    return f_at(fishery, GAUGE_SPAWNERS, spr);
}

double fishery_f_at_biomass(const FishedStocks *fishery, double share)
{
    return f_at(fishery, GAUGE_BIOMASS, share);
}

RelativePoints fishery_relative_points(double m_over_k, double gap)
{
    const Target slope = {NULL, GAUGE_SLOPE, m_over_k, gap}, biomass = {NULL, GAUGE_BIOMASS, m_over_k, gap};
    return (RelativePoints){e_at(slope, 0.1, HIGHEST_E), e_at(biomass, 0.5, HIGHEST_E),
                            e_at(slope, 0, HIGHEST_E)};
}
