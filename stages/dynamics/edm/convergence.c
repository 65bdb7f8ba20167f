#include "stages/dynamics/edm/convergence.h"

#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/edm/convergence_simd.h"

#include <float.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum {
    MOST_RANKS = INT8_MAX,   /* ranks are counted in bytes */
    DRAW_STEP = 4,           /* a block's draws are a multiple of this, to fill its vectors */
    PARALLEL_WORK = 1 << 17, /* estimates from which threads pay */
};

typedef struct Curve {
    const Libraries *libraries;
    RankedTargets shared;
    size_t first_ranked; /* smaller sizes are too sparse for the ranking, and get a tree of their own */
    ShiftedSums observed;
    double *rho;
} Curve;

/* How far down a ranking a library's E + 1 first members lie, but for about one row in a thousand. */
static size_t ranks_needed(const Points *points, size_t size)
{
    const double width = (double)points->dimension + 1, share = (double)size / (double)points->count;
    return (size_t)ceil((width + 4 * sqrt(width * (1 - share))) / share) + 1;
}

static void rank_targets(Arena *arena, Curve *curve, const Points *points, size_t exclusion)
{
    const Libraries *libraries = curve->libraries;
    while (points->count > MOST_RANKS && curve->first_ranked < libraries->size_count &&
           ranks_needed(points, libraries->sizes[curve->first_ranked]) > MOST_RANKS * 5 / 4)
        curve->first_ranked++;
    const size_t depth = curve->first_ranked < libraries->size_count
                             ? ranks_needed(points, libraries->sizes[curve->first_ranked])
                             : points->dimension + 1;
    RankedTargets *shared = &curve->shared;
    shared->ranking = ranking_find(arena, points, exclusion, depth < MOST_RANKS ? depth : MOST_RANKS);

    /* The squares become distances in place, since fresh memory costs more here than the arithmetic. */
    Nearest *nearest = &shared->ranking.nearest;
    const size_t count = points->count * shared->ranking.depth;
    shared->distances = arena_resize(arena, nearest->squares, count + RANKED_MARGIN, sizeof(double));
    nearest->squares = NULL;
    memset(shared->distances + count, 0, RANKED_MARGIN * sizeof(double));
    shared->targets = NEW(arena, double, count + RANKED_MARGIN);
    for (size_t i = 0; i < count; i++) {
        shared->distances[i] = sqrt(shared->distances[i] > DBL_MIN ? shared->distances[i] : DBL_MIN);
        shared->targets[i] = shared->target[nearest->rows[i]];
    }
}

static ShiftedSums sum_observed(const Points *points, const double *target)
{
    ShiftedSums sums = {.first = target[points->rows[0]]};
    for (size_t i = 0; i < points->count; i++) {
        const double shifted = target[points->rows[i]] - sums.first;
        sums.sum += shifted;
        sums.squares += shifted * shifted;
    }
    return sums;
}

static double sparse_rho(const RankedTargets *shared, const uint32_t *members, size_t size)
{
    Arena arena = {0};
    const Points *points = &shared->ranking.tree.points;
    const Points library = {points->dimension, points->axes, points->length, members, size};
    const NeighbourTree tree = neighbour_tree_build(&arena, &library);
    const size_t width = points->dimension + 1, count = points->count * width;
    const Neighbours neighbours = {points->count, width, points->rows, NEW(&arena, uint32_t, count),
                                   NEW(&arena, double, count)};
    const NeighbourSearch search = {
        .library = &tree, .wanted = width, .exclusion = shared->ranking.exclusion};
    neighbour_tree_search(&search, &shared->ranking.tree, (Nearest){neighbours.others, neighbours.weights});
    neighbours_weigh(&neighbours);
    double *estimates = arena_missing(&arena, points->length);
    neighbours_predict(&neighbours, shared->target, estimates);
    const double rho = statistics_correlation(shared->target, estimates, points->length).r;
    arena_free(&arena);
    return rho;
}

/* Goes on with a shuffle of `order`, whose first `to` rows are then the library. */
static void grow_library(Random *random, uint32_t *order, size_t count, size_t from, size_t to,
                         uint8_t *members)
{
    Random own = *random; /* a store to a byte could be a store to the stream, and would slow the loop */
    for (size_t i = from; i < to; i++) {
        const size_t other = i + random_below(&own, count - i);
        const uint32_t row = order[other];
        order[other] = order[i];
        order[i] = row;
        members[(size_t)row * DRAWS_AT_ONCE] = MEMBER;
    }
    *random = own;
}

static void run_draws(const Curve *curve, size_t first, size_t count)
{
    Arena arena = {0};
    const Libraries *libraries = curve->libraries;
    const Points *points = &curve->shared.ranking.tree.points;
    const DrawBlock block = {count, NEW_ALIGNED(&arena, uint8_t, points->length * DRAWS_AT_ONCE)};
    for (size_t row = 0; row < points->length; row++)
        memset(block.members + row * DRAWS_AT_ONCE + count, MEMBER, DRAWS_AT_ONCE - count);
    uint32_t *orders = NEW(&arena, uint32_t, count * points->count);
    Random streams[DRAWS_AT_ONCE];
    SkillSums sums[DRAWS_AT_ONCE];
    for (size_t draw = 0; draw < count; draw++) {
        memcpy(orders + draw * points->count, points->rows, points->count * sizeof *orders);
        streams[draw] = random_branch(&libraries->random, first + draw);
        sums[draw].observed = curve->observed;
    }
    for (size_t s = 0; s < libraries->size_count; s++) {
        const size_t size = libraries->sizes[s];
        for (size_t draw = 0; draw < count; draw++)
            grow_library(&streams[draw], orders + draw * points->count, points->count,
                         s ? libraries->sizes[s - 1] : 0, size, block.members + draw);
        if (s >= curve->first_ranked)
            SIMD_PICK(convergence_block)(&curve->shared, &block, sums);
        for (size_t draw = 0; draw < count; draw++) {
            const double rho = s >= curve->first_ranked
                                   ? skill_sums_rho(&sums[draw], points->count)
                                   : sparse_rho(&curve->shared, orders + draw * points->count, size);
            curve->rho[s * libraries->samples + first + draw] = isnan(rho) ? 0 : rho;
        }
    }
    arena_free(&arena);
}

double *convergence_draws(Arena *arena, const StateSpace *effect, const double *target,
                          const Libraries *libraries)
{
    Arena scratch = {0};
    const Points points = state_space_points(&scratch, effect, state_space_usable(&scratch, effect, target));
    const size_t samples = libraries->samples;
    REQUIRE(libraries->size_count > 0 && libraries->sizes[libraries->size_count - 1] <= points.count);
    REQUIRE(libraries->sizes[0] >= least_library(effect->dimension, effect->exclusion));

    double *scaled = NEW(&scratch, double, effect->length);
    const double factor = unit_factor(target, effect->length);
    for (size_t t = 0; t < effect->length; t++)
        scaled[t] = target[t] * factor;
    Curve curve = {.libraries = libraries,
                   .shared.target = scaled,
                   .observed = sum_observed(&points, scaled),
                   .rho = NEW(arena, double, libraries->size_count *samples)};
    rank_targets(&scratch, &curve, &points, effect->exclusion);

    /* Blocks of about equal size, so that threads finish together. */
    const size_t blocks = (samples + DRAWS_AT_ONCE - 1) / DRAWS_AT_ONCE;
    const size_t steps = (samples + DRAW_STEP - 1) / DRAW_STEP;
#pragma omp parallel for schedule(dynamic) if (points.count * libraries->size_count * samples >=             \
                                               PARALLEL_WORK)
    for (size_t b = 0; b < blocks; b++) {
        const size_t first = b * steps / blocks * DRAW_STEP, end = (b + 1) * steps / blocks * DRAW_STEP;
        run_draws(&curve, first, (end < samples ? end : samples) - first);
    }
    arena_free(&scratch);
    return curve.rho;
}

CurvePoint convergence_point(size_t size, double *draws, size_t samples)
{
    gsl_sort(draws, 1, samples);
    return (CurvePoint){size, statistics_mean(draws, samples), statistics_sd(draws, samples),
                        gsl_stats_quantile_from_sorted_data(draws, 1, samples, 0.025),
                        gsl_stats_quantile_from_sorted_data(draws, 1, samples, 0.975)};
}

bool convergence_holds(const CurvePoint *smallest, double whole_rho)
{
    const double rounding = 1e-12;
    return whole_rho > 0 && whole_rho > smallest->high + rounding;
}

size_t convergence_usual_sizes(size_t least, size_t rows, size_t *sizes)
{
    size_t count = 0;
    for (size_t i = 0; i < USUAL_SIZES && least < rows; i++) {
        const size_t size = least + (rows - least) * i * (i + 1) / USUAL_SIZES / (USUAL_SIZES + 1);
        if (!count || size > sizes[count - 1])
            sizes[count++] = size;
    }
    return count;
}
