#include "stages/dynamics/edm/cross_map.h"

#include "stages/dynamics/edm/cross_map_simd.h"

#include <math.h>

enum {
    SPARE_RANKS = 4 /* beyond twice the neighbours, for those that a lag or a gap takes away */
};

static bool same_gaps(const double *a, const double *b, size_t length)
{
    for (size_t t = 0; t < length; t++)
        if (!isnan(a[t]) != !isnan(b[t]))
            return false;
    return true;
}

static void add_cause(Arena *arena, Causes *causes, const double *gaps, size_t number, const double *values)
{
    CauseBlock *block = causes->block_count ? &causes->blocks[causes->block_count - 1] : NULL;
    if (!block || block->gaps != gaps || block->count == SIMD_MOST_LANES) {
        block = &causes->blocks[causes->block_count++];
        block->gaps = gaps;
        block->values = NEW_ALIGNED(arena, double, SIMD_MOST_LANES * causes->length);
    }
    const double factor = unit_factor(values, causes->length);
    for (size_t t = 0; t < causes->length; t++)
        block->values[t * SIMD_MOST_LANES + block->count] = values[t] * factor;
    block->causes[block->count++] = number;
}

Causes causes_arrange(Arena *arena, const double *const *series, size_t count, size_t length)
{
    Causes causes = {.count = count, .length = length, .blocks = NEW(arena, CauseBlock, count)};
    bool *placed = NEW(arena, bool, count);
    for (size_t first = 0; first < count; first++) {
        if (placed[first])
            continue;
        for (size_t i = first; i < count; i++)
            if (!placed[i] && same_gaps(series[first], series[i], length)) {
                placed[i] = true;
                add_cause(arena, &causes, series[first], i, series[i]);
            }
    }
    return causes;
}

/* `skills` is [cause][lag_count], from this lag on. `ranking` may be NULL. */
static void map_lag(const StateSpace *effect, const Ranking *ranking, const Causes *causes, long lag,
                    size_t lag_count, CrossSkill *skills)
{
    Arena arena = {0};
    Neighbours neighbours = {0};
    bool enough = false;
    for (size_t b = 0; b < causes->block_count; b++) {
        const CauseBlock *block = &causes->blocks[b];
        if (b == 0 || block->gaps != block[-1].gaps) {
            arena_free(&arena);
            const bool *usable =
                state_space_usable(&arena, effect, target_ahead(&arena, block->gaps, causes->length, -lag));
            enough = ranking ? ranking_neighbours(&arena, ranking, usable, &neighbours)
                             : neighbours_find(&arena, effect, usable, &neighbours);
        }
        SkillSums sums[SIMD_MOST_LANES];
        if (enough)
            SIMD_PICK(cross_map_block)(&neighbours, block, lag, sums);
        for (size_t lane = 0; lane < block->count; lane++)
            skills[block->causes[lane] * lag_count] =
                (CrossSkill){neighbours.count, enough ? skill_sums_rho(&sums[lane], neighbours.count) : NAN};
    }
    arena_free(&arena);
}

CrossSkill *cross_map(Arena *arena, const StateSpace *effect, const Causes *causes, const long *lags,
                      size_t lag_count)
{
    REQUIRE(causes->count > 0 && causes->length == effect->length);
    CrossSkill *skills = NEW(arena, CrossSkill, causes->count * lag_count);
    Arena scratch = {0};
    const Points points = state_space_points(&scratch, effect, NULL);
    const bool one_library =
        lag_count == 1 && causes->blocks[0].gaps == causes->blocks[causes->block_count - 1].gaps;
    const bool ranked = !one_library && points.count >= least_library(effect->dimension, effect->exclusion);
    Ranking ranking;
    if (ranked)
        ranking =
            ranking_find(&scratch, &points, effect->exclusion, 2 * (effect->dimension + 1) + SPARE_RANKS);
    for (size_t k = 0; k < lag_count; k++)
        map_lag(effect, ranked ? &ranking : NULL, causes, lags[k], lag_count, skills + k);
    arena_free(&scratch);
    return skills;
}
