#include "stages/common/growth_types.h"

#include <string.h>

enum {
    USUAL_GROUPS = 13,
    MOST_GROUPS = 500
};

static const double spread = 2; /* standard deviations of linf on either side */

static double eggs_now(const GrowthTypes *types)
{
    const size_t groups = types->groups;
    double sum = 0;
    for (size_t i = 0; i < types->grid.count; i++) {
        double laid = 0;
        for (size_t at = i * groups; at < (i + 1) * groups; at++)
            laid += (types->alive[at] - types->alive[at + groups]) * types->eggs[at];
        sum += laid / types->total[i];
    }
    return sum;
}

static void add_eggs(Arena *arena, GrowthTypes *types, const Life *life, const double *sizes)
{
    const double *const of = life->of;
    const double power =
        isnan(of[TRAIT_FECUNDITY_EXPONENT]) ? 3 : of[TRAIT_WEIGHT_B] * of[TRAIT_FECUNDITY_EXPONENT];
    types->eggs = NEW(arena, double, types->grid.count * types->groups);
    for (size_t i = 0; i < types->grid.count; i++) {
        const double length = grid_middle(types->grid, i), eggs = pow(length / of[TRAIT_LINF], power);
        for (size_t g = i ? types->smallest[i - 1] : 0; g < types->groups; g++)
            types->eggs[i * types->groups + g] =
                eggs * logistic_share(length / sizes[g], of[TRAIT_L50], of[TRAIT_L95]);
        types->total[i] = types->natural[i];
    }
    types_survive(types);
    types->unfished_eggs = eggs_now(types);
}

GrowthTypes types_make(Arena *arena, const Life *life, double m_power, SizeGrid grid, TypesUse use)
{
    const double linf = life->of[TRAIT_LINF], cv = life->of[TRAIT_CV_LINF];
    const double spanned = use == TYPES_FOR_LOGISTIC ? ceil((2 * spread * cv * linf + 1) / grid.width) : 0;
    const size_t groups = (size_t)fmin(fmax(USUAL_GROUPS, spanned), MOST_GROUPS), classes = grid.count;
    GrowthTypes types = {grid,
                         groups,
                         life->of[TRAIT_M] / life->of[TRAIT_K],
                         .natural = NEW(arena, double, classes),
                         .share = NEW(arena, double, groups),
                         .passage = NEW(arena, double, classes *groups),
                         .smallest = NEW(arena, size_t, classes),
                         .total = NEW(arena, double, classes),
                         .alive = NEW(arena, double, (classes + 1) * groups),
                         .inside = NEW(arena, double, classes)};
    double *const sizes = NEW(arena, double, groups), sum = 0;
    for (size_t g = 0; g < groups; g++) {
        const double deviate = spread * (2 * (double)g / (double)(groups - 1) - 1);
        sizes[g] = 1 + cv * deviate;
        types.share[g] = exp(-deviate * deviate / 2);
        sum += types.share[g];
    }
    for (size_t g = 0; g < groups; g++)
        types.share[g] /= sum;
    for (size_t i = 0; i < classes; i++) {
        types.natural[i] = types.m_over_k * pow(linf / grid_middle(grid, i), m_power);
        for (size_t g = 0; g < groups; g++) {
            const double left = linf * sizes[g] - grid_edge(grid, i + 1);
            if (left > 0)
                types.passage[i * groups + g] = log(left / (left + grid.width));
            else
                types.smallest[i] = g + 1;
        }
    }
    if (use != TYPES_FOR_LENGTHS)
        add_eggs(arena, &types, life, sizes);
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
    const size_t groups = types->groups;
    memcpy(types->alive, types->share, groups * sizeof *types->share);
    double entering = 1;
    for (size_t i = 0; i < types->grid.count; i++) {
        double leaving = 0;
        for (size_t at = i * groups + types->smallest[i]; at < (i + 1) * groups; at++) {
            types->alive[at + groups] = types->alive[at] * exp(types->total[i] * types->passage[at]);
            leaving += types->alive[at + groups];
        }
        types->inside[i] = fmax(entering - leaving, 0) / types->total[i];
        entering = leaving;
    }
}

void types_slopes(const GrowthTypes *types, const double *by_inside, double *carried, double *by_total)
{
    const size_t groups = types->groups;
    memset(carried, 0, groups * sizeof *carried);
    double above = 0;
    for (size_t i = types->grid.count; i-- > 0;) {
        const double own = by_inside[i] / types->total[i];
        double slope = -own * types->inside[i];
        for (size_t g = types->smallest[i]; g < groups; g++) {
            carried[g] += (above - own) * types->alive[(i + 1) * groups + g];
            slope += carried[g] * types->passage[i * groups + g];
        }
        by_total[i] = slope;
        above = own;
    }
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
    return eggs_now(types) / types->unfished_eggs;
}
