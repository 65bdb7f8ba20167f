#include "stages/status/spr/carried.h"

#include "stages/common/spr_levels.h"

#include <gsl/gsl_randist.h>

const char *const spr_class_names[CLASS_COUNT] = {"at_risk", "overfished", "altered", "intact"};

SprClass spr_class(double spr)
{
    return spr < SPR_AT_RISK       ? CLASS_AT_RISK
           : spr <= SPR_OVERFISHED ? CLASS_OVERFISHED
           : spr < SPR_INTACT      ? CLASS_ALTERED
                                   : CLASS_INTACT;
}

static double fish_in(const RecentLengths *recent, size_t year)
{
    double sum = 0;
    for (size_t i = 0; i < recent->grid.count; i++)
        sum += recent->counts[year][i];
    return sum;
}

LbsprFit carried_centre(const RecentLengths *recent, const Life *life, const Selection *fixed)
{
    Arena arena = {0};
    double *const counts = NEW(&arena, double, recent->grid.count), mean = 0;
    for (size_t t = 0; t < recent->years; t++)
        mean += fish_in(recent, t) / (double)recent->years;
    for (size_t t = 0; t < recent->years; t++) {
        const double scale = mean / fish_in(recent, t);
        for (size_t i = 0; i < recent->grid.count; i++)
            counts[i] += scale * recent->counts[t][i];
    }
    const Lbspr model = lbspr_make(&arena, life, recent->biology, recent->grid, fixed);
    const LbsprFit fit = lbspr_fit(&model, counts, recent->grid.count);
    arena_free(&arena);
    return fit;
}

void carried_draws(const RecentLengths *recent, const LifeDraws *lives, const Selection *fixed,
                   const LbsprFit *centre, const Random *random, LbsprFit *fits)
{
    const size_t classes = recent->grid.count;
#pragma omp parallel for schedule(dynamic, 8)
    for (size_t draw = 0; draw < lives->count; draw++) {
        const double *const of = lives->items[draw].of;
        fits[draw] = (LbsprFit){.converged = false};
        if (!(of[TRAIT_LINF] > recent->grid.width &&
              of[TRAIT_LINF] < GRID_MOST_CLASSES * recent->grid.width && of[TRAIT_K] > 0 && of[TRAIT_M] > 0))
            continue;
        Arena arena = {0};
        Random own = random_branch(random, draw);
        const gsl_rng generator = random_for_gsl(&own);
        const size_t year = draw % recent->years;
        unsigned *const drawn = NEW(&arena, unsigned, classes);
        gsl_ran_multinomial(&generator, classes, (unsigned)fmin(round(fish_in(recent, year)), 1e9),
                            recent->counts[year], drawn);
        double *const counts = NEW(&arena, double, classes);
        for (size_t i = 0; i < classes; i++)
            counts[i] = drawn[i];
        const Lbspr model = lbspr_make(&arena, &lives->items[draw], recent->biology, recent->grid,
                                       fixed ? &fixed[draw] : NULL);
        fits[draw] = lbspr_refit(&model, counts, classes, centre);
        arena_free(&arena);
    }
}

StockLengths carried_stock(Arena *arena, const RecentLengths *recent, const Life *life,
                           const Selection *fixed, const LbsprFit *centre)
{
    const SizeGrid grid = recent->grid;
    const StockLengths stock = {NEW(arena, double, grid.count), NEW(arena, double, grid.count)};
    const Selection curve =
        fixed ? *fixed : selection_logistic(centre->of[LBSPR_SL50].value, centre->of[LBSPR_SL95].value);
    Arena scratch = {0};
    double *const exposure = NEW(&scratch, double, grid.count);
    types_exposure(grid, &curve, exposure);
    const size_t sexes = biology_sexes(recent->biology);
    for (size_t sex = 0; sex < sexes; sex++) {
        const Life own = biology_life(recent->biology, life, sex);
        const GrowthTypes types = types_for_curve(&scratch, &own, recent->biology.m_power, grid, &curve);
        for (int fished = 0; fished <= 1; fished++) {
            types_fish(&types, exposure, fished * centre->of[LBSPR_F_OVER_M].value);
            for (size_t i = 0; i < grid.count; i++)
                (fished ? stock.fished : stock.unfished)[i] +=
                    types.inside[i] / own.of[TRAIT_K] / (double)sexes;
        }
    }
    arena_free(&scratch);
    return stock;
}
