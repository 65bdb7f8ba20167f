#include "stages/advice/harvest/slots.h"

#include "pipeline/numerics/optimise.h"

SlotModel slots_make(Arena *arena, const Life *life, Biology biology, SizeGrid grid, const Selection *curve,
                     Release release)
{
    const double linf = life->of[TRAIT_LINF];
    grid = grid_reaching(grid, biology_reach(biology, life));
    SlotModel model = {biology_sexes(biology),         .release = release,
                       LARGE_SHARE_OF_LINF * linf,     NEW(arena, double, grid.count),
                       NEW(arena, double, grid.count), NEW(arena, double, grid.count),
                       NEW(arena, double, grid.count)};
    for (size_t sex = 0; sex < model.sexes; sex++) {
        const Life own = biology_life(biology, life, sex);
        model.types[sex] = types_for_curve(arena, &own, biology.m_power, grid, curve);
    }
    types_exposure(grid, curve, model.exposure);
    for (size_t i = 0; i < grid.count; i++)
        model.weight[i] = pow(grid_middle(grid, i) / linf, life->of[TRAIT_WEIGHT_B]);
    return model;
}

double slots_spr(const SlotModel *model, Slot slot, double f_over_m)
{
    const GrowthTypes *const types = model->types;
    const Release release = model->release;
    for (size_t i = 0; i < types->grid.count; i++) {
        const double edge = grid_edge(types->grid, i);
        const double too_small = slot.minimum > 0 ? exp((slot.minimum - edge) / release.spread) : 0;
        const double too_large = exp((edge - slot.maximum) / release.spread);
        model->kept[i] = 1 / ((1 + too_small) * (1 + too_large));
        model->killed[i] = model->exposure[i] * (model->kept[i] + (1 - model->kept[i]) * release.mortality);
    }
    return types_spr(types, model->killed, f_over_m);
}

SlotOutcome slots_outcome(const SlotModel *model, Slot slot, double f_over_m)
{
    const GrowthTypes *const types = model->types, *const males = model->sexes > 1 ? types + 1 : NULL;
    SlotOutcome outcome = {slots_spr(model, slot, f_over_m)};
    if (males)
        types_fish(males, model->killed, f_over_m);
    double kept = 0;
    for (size_t i = 0; i < types->grid.count; i++) {
        const double length = grid_middle(types->grid, i);
        const double present =
            types->inside[i] * types->m_over_k + (males ? males->inside[i] * males->m_over_k : 0);
        const double caught = present / (double)model->sexes * f_over_m * model->exposure[i];
        kept += caught * model->kept[i];
        outcome.yield += caught * model->kept[i] * model->weight[i];
        outcome.mean_length += caught * model->kept[i] * length;
        outcome.large_fish += length > model->large ? caught : 0;
    }
    outcome.mean_length = kept > 0 ? outcome.mean_length / kept : NAN;
    return outcome;
}

static double yield_forgone(const void *model, double log_pressure)
{
    return -slots_outcome(model, NO_SLOT, exp(log_pressure)).yield;
}

double slots_best_yield(const SlotModel *model)
{
    return -yield_forgone(model, optimise_lowest((Curve){yield_forgone, model}, log(0.01), log(100), 30));
}
