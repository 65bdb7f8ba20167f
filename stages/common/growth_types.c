#include "stages/common/growth_types.h"

#include "stages/common/growth_types_simd.h"

#include <string.h>

enum {
    USUAL_GROUPS = 13,
    MOST_GROUPS = 64,
    MERGED_GROUPS = 48, /* that stand for any more than that */
};

static const double spread = 2; /* standard deviations of linf on either side */

/* Sets the groups and their shares, and gives their sizes as shares of linf. Each of the `wanted` stands for
 * a strip around it. Too many give way to fewer and wider strips over the same range, so that fine classes
 * cost in proportion to their number, and not to its square. */
static double *divide(Arena *arena, GrowthTypes *types, double cv, double wanted)
{
    const size_t count = wanted > MOST_GROUPS ? MERGED_GROUPS : (size_t)wanted;
    const double reach =
        wanted > MOST_GROUPS ? spread * wanted / (wanted - 1) * (1 - 1.0 / MERGED_GROUPS) : spread;
    types->groups = (count + SIMD_MOST_LANES - 1) / SIMD_MOST_LANES * SIMD_MOST_LANES;
    types->share = NEW(arena, double, types->groups);
    double *const sizes = NEW(arena, double, types->groups), sum = 0;
    for (size_t g = 0; g < types->groups; g++) {
        const double deviate = reach * fmin(2 * (double)g / (double)(count - 1) - 1, 1);
        sizes[g] = 1 + cv * deviate;
        types->share[g] = g < count ? exp(-deviate * deviate / 2) : 0;
        sum += types->share[g];
    }
    for (size_t g = 0; g < count; g++)
        types->share[g] /= sum;
    return sizes;
}

GrowthTypes types_make(Arena *arena, const Life *life, double m_power, SizeGrid grid, TypesUse use)
{
    const double linf = life->of[TRAIT_LINF], cv = life->of[TRAIT_CV_LINF];
    const double spanned = use == TYPES_FOR_LOGISTIC ? ceil((2 * spread * cv * linf + 1) / grid.width) : 0;
    const size_t classes = grid.count;
    GrowthTypes types = {grid,
                         .m_over_k = life->of[TRAIT_M] / life->of[TRAIT_K],
                         .natural = NEW(arena, double, classes),
                         .smallest = NEW(arena, size_t, classes),
                         .total = NEW(arena, double, classes),
                         .inside = NEW(arena, double, classes)};
    const double *const sizes = divide(arena, &types, cv, fmax(USUAL_GROUPS, spanned));
    types.passage = NEW_ALIGNED(arena, double, classes *types.groups);
    types.alive = NEW_ALIGNED(arena, double, (classes + 1) * types.groups);
    types.eggs = use == TYPES_FOR_LENGTHS ? NULL : NEW_ALIGNED(arena, double, classes *types.groups);
    for (size_t i = 0, g = 0; i < classes; i++) {
        types.natural[i] = types.m_over_k * pow(linf / grid_middle(grid, i), m_power);
        while (g < types.groups && !(linf * sizes[g] > grid_edge(grid, i + 1)))
            g++;
        types.smallest[i] = g;
    }
    SIMD_PICK(types_grow)(&types, life, sizes);
    if (types.eggs) {
        memcpy(types.total, types.natural, classes * sizeof *types.total);
        types_survive(&types);
        types.unfished_eggs = SIMD_PICK(types_eggs)(&types);
    }
    return types;
}

GrowthTypes types_for_curve(Arena *arena, const Life *life, double m_power, SizeGrid grid,
                            const Selection *curve)
{
    const bool logistic = !curve || curve->shape == SELECTION_LOGISTIC;
    return types_make(arena, life, m_power, grid, logistic ? TYPES_FOR_LOGISTIC : TYPES_FOR_DOME);
}

void types_survive(const GrowthTypes *types)
{
    SIMD_PICK(types_survive)(types);
}

void types_slopes(const GrowthTypes *types, const double *by_inside, double *carried, double *by_total)
{
    SIMD_PICK(types_slopes)(types, by_inside, carried, by_total);
}

void types_exposure(SizeGrid grid, const Selection *curve, double *exposure)
{
    const bool logistic = curve->shape == SELECTION_LOGISTIC;
    double top = 0;
    for (size_t i = 0; i < grid.count; i++) {
        exposure[i] = selection_at(curve, grid_middle(grid, i) - (logistic ? grid.width : 0));
        top = fmax(top, exposure[i]);
    }
    for (size_t i = 0; !logistic && top > 0 && i < grid.count; i++)
        exposure[i] /= top;
}

void types_fish(const GrowthTypes *types, const double *exposure, double f_over_m)
{
    for (size_t i = 0; i < types->grid.count; i++)
        types->total[i] = types->natural[i] + f_over_m * types->m_over_k * exposure[i];
    types_survive(types);
}

double types_spr(const GrowthTypes *types, const double *exposure, double f_over_m)
{
    types_fish(types, exposure, f_over_m);
    return SIMD_PICK(types_eggs)(types) / types->unfished_eggs;
}
