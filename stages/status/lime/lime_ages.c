#include "stages/status/lime/lime_ages.h"

enum {
    FEWEST_AGES = 3,
    MOST_AGES = 300
};

/* Keeps the likelihood finite for a fish that no age can explain. */
static const double least_share = 1e-30;

size_t lime_age_count(const Life *life)
{
    return (size_t)fmin(fmax(ceil(-log(0.01) / life->of[TRAIT_M]) + 1, FEWEST_AGES), MOST_AGES);
}

/* From the nearer tail, which keeps its digits. */
static double share_between(double low, double high, double mean, double cv)
{
    const double scale = M_SQRT1_2 / (cv * mean), from = (low - mean) * scale, to = (high - mean) * scale;
    return (from > 0 ? erfc(from) - erfc(to) : erfc(-to) - erfc(-from)) / 2;
}

/* The package averages maturity over classes of its own, from 0 to 1.3 linf. */
static double mature_share(const Life *life, double width, double mean)
{
    double mature = 0, all = 0;
    for (size_t i = 0; ((double)i + 0.5) * width <= 1.3 * life->of[TRAIT_LINF]; i++) {
        const double edge = (double)i * width,
                     share = share_between(edge, edge + width, mean, life->of[TRAIT_CV_LINF]);
        mature += share * logistic_share(edge + width / 2, life->of[TRAIT_L50], life->of[TRAIT_L95]);
        all += share;
    }
    return mature / all;
}

LimeAges lime_ages(Arena *arena, const Life *life, Biology biology, SizeGrid grid, size_t count)
{
    const double *const of = life->of;
    const size_t sexes = biology_sexes(biology), states = count * sexes;
    LimeAges ages = {count,
                     sexes,
                     states,
                     grid,
                     of[TRAIT_M],
                     of[TRAIT_STEEPNESS],
                     NEW(arena, double, grid.count *states),
                     NEW(arena, double, states),
                     NEW(arena, double, states)};
    const double fecundity = isnan(of[TRAIT_FECUNDITY_EXPONENT]) ? 1 : of[TRAIT_FECUNDITY_EXPONENT];
    for (size_t age = 0, a = 0; age < count; age++)
        for (size_t sex = 0; sex < sexes; sex++, a++) {
            const Life own = biology_life(biology, life, sex);
            /* Fish no older than t0 have no length on the curve: they lie in the first class, and weigh next
             * to nothing. */
            const double mean = fmax(life_length(&own, (double)age), 1e-4 * of[TRAIT_LINF]);
            for (size_t i = 0; i < grid.count; i++)
                ages.key[i * states + a] =
                    least_share + share_between(i ? grid_edge(grid, i) : -INFINITY,
                                                i + 1 < grid.count ? grid_edge(grid, i + 1) : INFINITY, mean,
                                                of[TRAIT_CV_LINF]);
            ages.weight[a] = pow(mean / of[TRAIT_LINF], of[TRAIT_WEIGHT_B]);
            if (sex)
                continue;
            ages.eggs[a] =
                pow(ages.weight[a], fecundity) * (life->mature_ages ? life_mature_at_age(life, (double)age)
                                                                    : mature_share(life, grid.width, mean));
            ages.unfished_eggs += exp(-ages.m * (double)age) * ages.eggs[a];
        }
    return ages;
}

void lime_selectivity(const LimeAges *ages, const Selection *curve, double *selected, double *by_half,
                      double *by_rise)
{
    const bool slopes = by_half && by_rise;
    for (size_t a = 0; a < ages->states; a++) {
        selected[a] = least_share;
        if (slopes)
            by_half[a] = by_rise[a] = 0;
    }
    for (size_t i = 0; i < ages->grid.count; i++) {
        const double length = grid_middle(ages->grid, i), taken = selection_at(curve, length);
        const double *const key = ages->key + i * ages->states;
        for (size_t a = 0; a < ages->states; a++)
            selected[a] += key[a] * taken;
        const double slope = slopes ? taken * (1 - taken) * log(19) / (curve->of[1] - curve->of[0]) : 0;
        for (size_t a = 0; slopes && a < ages->states; a++) {
            by_half[a] -= key[a] * slope * curve->of[0];
            by_rise[a] -= key[a] * slope * (length - curve->of[0]);
        }
    }
}

/* As in the package, the plus group dies at the rate of the age below it. */
void lime_survivors(const LimeAges *ages, const double *selected, double fishing, double *alive)
{
    const size_t sexes = ages->sexes;
    for (size_t a = 0; a < ages->states; a++) {
        const double total = a < sexes ? 0 : ages->m + fishing * selected[a - sexes];
        alive[a] = a < sexes ? 1 : alive[a - sexes] * exp(-total);
        if (a + sexes >= ages->states)
            alive[a] /= -expm1(-total);
    }
}

static double eggs_per_recruit(const LimeAges *ages, const double *selected, double fishing)
{
    double alive[MOST_AGES * MOST_SEXES] = {0}, eggs = 0;
    lime_survivors(ages, selected, fishing, alive);
    for (size_t a = 0; a < ages->states; a++)
        eggs += alive[a] * ages->eggs[a];
    return eggs;
}

double lime_spr(const LimeAges *ages, const double *selected, double fishing)
{
    return eggs_per_recruit(ages, selected, fishing) / eggs_per_recruit(ages, selected, 0);
}
