/* Each lane holds one library. A row's neighbours in a library are the first members in the row's ranking,
 * and their ranks are found for 32 libraries at once by counting in bytes. No distance is measured again. */
#include "stages/dynamics/edm/convergence_simd.h"

#include "pipeline/numerics/vector.h"

#include <string.h>

enum {
    BYTE_LANES = SIMD_LANES > 2 ? 32 : 16,
    VECTORS = DRAWS_AT_ONCE / SIMD_LANES,
    MOST_WIDTH = MOST_DIMENSIONS + 1,
    RANKS_PER_CHECK = 4,
};

typedef int8_t Bytes __attribute__((vector_size(BYTE_LANES)));
typedef int8_t BytesInMemory __attribute__((vector_size(BYTE_LANES), aligned(1), may_alias));
typedef uint64_t Words __attribute__((vector_size(BYTE_LANES)));

/* [neighbour][draw] */
typedef uint8_t Ranks[MOST_WIDTH][DRAWS_AT_ONCE];

static inline bool any(Bytes bytes)
{
    uint64_t all = 0;
    UNROLLED
    for (size_t i = 0; i < BYTE_LANES / 8; i++)
        all |= ((Words)bytes)[i];
    return all != 0;
}

/* The rank of neighbour k is the number of ranks by which no more than k members have been met. It is
 * `depth` where the ranking ends too soon; whether it does anywhere is the result. */
ALWAYS_INLINE bool find_ranks(const uint32_t *rows, size_t depth, size_t width, const uint8_t *members,
                              size_t first, Ranks ranks)
{
    Bytes counted[MOST_WIDTH];
    UNROLLED
    for (size_t k = 0; k < width; k++)
        counted[k] = (Bytes){0};
    Bytes met = {0};
    bool wanting = true;
    for (size_t rank = 0; rank < depth && wanting;) {
        const size_t end = rank + RANKS_PER_CHECK < depth ? rank + RANKS_PER_CHECK : depth;
        for (; rank < end; rank++) {
            met -= *(const BytesInMemory *)(members + (size_t)rows[rank] * DRAWS_AT_ONCE + first);
            UNROLLED
            for (size_t k = 0; k < width; k++)
                counted[k] -= met < (int8_t)(k + 1);
        }
        wanting = any(met < (int8_t)width);
    }
    UNROLLED
    for (size_t k = 0; k < width; k++)
        *(BytesInMemory *)(ranks[k] + first) = counted[k];
    return wanting;
}

/* One row's part of RankedTargets. */
typedef struct RankedRow {
    const double *distances, *targets;
} RankedRow;

static inline void gather(RankedRow ranked, const uint8_t *ranks, Vector *distance, Vector *target)
{
#if defined(__AVX512F__)
    /* One permutation picks among sixteen ranks, and most neighbours lie in the first sixteen. */
    __m512i left = _mm512_cvtepu8_epi64(_mm_loadl_epi64((const void *)ranks));
    const __m512i window = _mm512_set1_epi64(RANKED_MARGIN);
    __mmask8 open = 0xff;
    for (size_t first = 0; open; first += RANKED_MARGIN, left -= window) {
        const double *d = ranked.distances + first, *t = ranked.targets + first;
        const Vector distances = _mm512_permutex2var_pd(vector_load(d), left, vector_load(d + 8));
        const Vector targets = _mm512_permutex2var_pd(vector_load(t), left, vector_load(t + 8));
        *distance = first ? vector_select_bits(open, distances, *distance) : distances;
        *target = first ? vector_select_bits(open, targets, *target) : targets;
        open = _mm512_cmpge_epi64_mask(left, window);
    }
#else
    Vector distances = vector_of(0), targets = distances;
    UNROLLED
    for (size_t lane = 0; lane < SIMD_LANES; lane++) {
        distances[lane] = ranked.distances[ranks[lane]];
        targets[lane] = ranked.targets[ranks[lane]];
    }
    *distance = distances;
    *target = targets;
#endif
}

/* Neighbour by neighbour, so that the long chains of the exponential overlap. */
ALWAYS_INLINE void estimate(RankedRow ranked, Ranks ranks, size_t width, size_t vectors, Vector *estimates)
{
    Vector rates[VECTORS], totals[VECTORS], steps[VECTORS];
    Vector distance, target;
    for (size_t v = 0; v < vectors; v++) {
        gather(ranked, ranks[0] + v * SIMD_LANES, &distance, &estimates[v]);
        rates[v] = 1 / distance;
        totals[v] = vector_of(1 / M_E);
        steps[v] = vector_of(0);
    }
    for (size_t k = 1; k < width; k++)
        for (size_t v = 0; v < vectors; v++) {
            gather(ranked, ranks[k] + v * SIMD_LANES, &distance, &target);
            const Vector weight = vector_decay(distance * rates[v]);
            totals[v] += weight;
            steps[v] = vector_fma(weight, target - estimates[v], steps[v]);
        }
    for (size_t v = 0; v < vectors; v++)
        estimates[v] += steps[v] / totals[v];
}

/* For the rare library that has too few members in a row's ranking. */
static double estimate_by_search(const RankedTargets *shared, const uint8_t *members, uint32_t row)
{
    const NeighbourTree *tree = &shared->ranking.tree;
    const size_t width = tree->points.dimension + 1;
    uint32_t others[MOST_WIDTH];
    double weights[MOST_WIDTH];
    const NeighbourSearch search = {tree, width, shared->ranking.exclusion, members, DRAWS_AT_ONCE};
    neighbour_tree_search_row(&search, row, (Nearest){others, weights});
    const Neighbours neighbours = {1, width, &(uint32_t){0}, others, weights};
    double estimated;
    neighbours_weigh(&neighbours);
    neighbours_predict(&neighbours, shared->target, &estimated);
    return estimated;
}

ALWAYS_INLINE void estimate_row(const RankedTargets *shared, const DrawBlock *block, size_t width,
                                size_t position, Ranks ranks, Vector *estimates)
{
    const size_t depth = shared->ranking.depth;
    const uint32_t *rows = shared->ranking.nearest.rows + position * depth;
    bool wanting = false;
    for (size_t first = 0; first < block->count; first += BYTE_LANES)
        wanting |= find_ranks(rows, depth, width, block->members, first, ranks);
    const RankedRow ranked = {shared->distances + position * depth, shared->targets + position * depth};
    estimate(ranked, ranks, width, (block->count + SIMD_LANES - 1) / SIMD_LANES, estimates);
    for (size_t draw = 0; wanting && draw < block->count; draw++)
        if (ranks[width - 1][draw] == depth)
            estimates[draw / SIMD_LANES][draw % SIMD_LANES] =
                estimate_by_search(shared, block->members + draw, shared->ranking.tree.points.rows[position]);
}

ALWAYS_INLINE void sum_rows(const RankedTargets *shared, const DrawBlock *block, size_t width,
                            SkillSums *sums)
{
    const Points *points = &shared->ranking.tree.points;
    Vector firsts[VECTORS], y[VECTORS] = {0}, yy[VECTORS] = {0}, xy[VECTORS] = {0};
    Vector estimates[VECTORS] = {0};
    Ranks ranks = {0};
    for (size_t i = 0; i < points->count; i++) {
        estimate_row(shared, block, width, i, ranks, estimates);
        if (i == 0)
            memcpy(firsts, estimates, sizeof firsts);
        const Vector observed = vector_of(shared->target[points->rows[i]] - shared->target[points->rows[0]]);
        for (size_t v = 0; v * SIMD_LANES < block->count; v++) {
            const Vector estimated = estimates[v] - firsts[v];
            y[v] += estimated;
            yy[v] = vector_fma(estimated, estimated, yy[v]);
            xy[v] = vector_fma(observed, estimated, xy[v]);
        }
    }
    for (size_t draw = 0; draw < block->count; draw++) {
        const size_t v = draw / SIMD_LANES, lane = draw % SIMD_LANES;
        sums[draw].predicted = (ShiftedSums){firsts[v][lane], y[v][lane], yy[v][lane]};
        sums[draw].products = xy[v][lane];
    }
}

void SIMD_NAME(convergence_block)(const RankedTargets *shared, const DrawBlock *block, SkillSums *sums)
{
    /* With the usual widths known, the counts stay in registers. */
    const size_t width = shared->ranking.tree.points.dimension + 1;
    if (width == 3)
        sum_rows(shared, block, 3, sums);
    else if (width == 4)
        sum_rows(shared, block, 4, sums);
    else if (width == 5)
        sum_rows(shared, block, 5, sums);
    else
        sum_rows(shared, block, width, sums);
}
