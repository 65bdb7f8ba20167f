#include "stages/common/growth_types_simd.h"

#include "pipeline/numerics/vector.h"

#include <string.h>

/* Where the vector begins that holds the first group to leave a class, or to enter it. */
static size_t first_leaving(const GrowthTypes *types, size_t class)
{
    return types->smallest[class] / SIMD_LANES * SIMD_LANES;
}

static size_t first_entering(const GrowthTypes *types, size_t class)
{
    return class ? first_leaving(types, class - 1) : 0;
}

void SIMD_NAME(types_grow)(const GrowthTypes *types, const Life *life, const double *sizes)
{
    const double *const of = life->of, steep = log(19) / (of[TRAIT_L95] - of[TRAIT_L50]);
    const double power =
        isnan(of[TRAIT_FECUNDITY_EXPONENT]) ? 3 : of[TRAIT_WEIGHT_B] * of[TRAIT_FECUNDITY_EXPONENT];
    const size_t groups = types->groups;
    const Vector zero = {0};
    for (size_t i = 0; i < types->grid.count; i++)
        for (size_t g = first_leaving(types, i); g < groups; g += SIMD_LANES) {
            const Vector left = of[TRAIT_LINF] * vector_load(sizes + g) - grid_edge(types->grid, i + 1);
            vector_store(types->passage + i * groups + g,
                         vector_if_less(zero, left, vector_log(left / (left + types->grid.width)), zero));
        }
    for (size_t i = 0; types->eggs && i < types->grid.count; i++) {
        const double length = grid_middle(types->grid, i), eggs = pow(length / of[TRAIT_LINF], power);
        for (size_t g = first_entering(types, i); g < groups; g += SIMD_LANES)
            vector_store(types->eggs + i * groups + g,
                         eggs / (1 + vector_exp(steep * (of[TRAIT_L50] - length / vector_load(sizes + g)))));
    }
}

void SIMD_NAME(types_survive)(const GrowthTypes *types)
{
    const size_t groups = types->groups;
    const Vector zero = {0};
    memcpy(types->alive, types->share, groups * sizeof *types->share);
    double entering = 1;
    for (size_t i = 0; i < types->grid.count; i++) {
        const double total = types->total[i];
        Vector sum = zero;
        for (size_t at = i * groups + first_leaving(types, i); at < (i + 1) * groups; at += SIMD_LANES) {
            const Vector passage = vector_load(types->passage + at);
            const Vector alive = vector_if_less(
                passage, zero, vector_load(types->alive + at) * vector_decay(-total * passage), zero);
            vector_store(types->alive + at + groups, alive);
            sum += alive;
        }
        const double leaving = vector_sum(sum);
        types->inside[i] = (entering > leaving ? entering - leaving : 0) / total;
        entering = leaving;
    }
}

void SIMD_NAME(types_slopes)(const GrowthTypes *types, const double *by_inside, double *carried,
                             double *by_total)
{
    const size_t groups = types->groups;
    memset(carried, 0, groups * sizeof *carried);
    double above = 0;
    for (size_t i = types->grid.count; i-- > 0;) {
        const double own = by_inside[i] / types->total[i];
        Vector slope = {0};
        for (size_t g = first_leaving(types, i); g < groups; g += SIMD_LANES) {
            const Vector sum =
                vector_load(carried + g) + (above - own) * vector_load(types->alive + (i + 1) * groups + g);
            vector_store(carried + g, sum);
            slope += sum * vector_load(types->passage + i * groups + g);
        }
        by_total[i] = vector_sum(slope) - own * types->inside[i];
        above = own;
    }
}

double SIMD_NAME(types_eggs)(const GrowthTypes *types)
{
    const size_t groups = types->groups;
    Vector sum = {0};
    for (size_t i = 0; i < types->grid.count; i++) {
        Vector laid = {0};
        for (size_t at = i * groups + first_entering(types, i); at < (i + 1) * groups; at += SIMD_LANES)
            laid += (vector_load(types->alive + at) - vector_load(types->alive + at + groups)) *
                    vector_load(types->eggs + at);
        sum += laid * (1 / types->total[i]);
    }
    return vector_sum(sum);
}
