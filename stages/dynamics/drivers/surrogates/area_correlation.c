#include "stages/dynamics/drivers/surrogates/area_correlation.h"

#include <string.h>

enum {
    PILOT_BATCHES = 4,
    HALVINGS = 6,
};

typedef struct Pilot {
    const Innovations *pools;
    const Search *searches;
    size_t count;
    Random stream;
    Batch batch;
    Shuffle shuffle;
    double *mean, *blend; /* [position in a pool] */
    Lanes *totals;        /* [step]: the areas' deviations, each of length 1, summed */
} Pilot;

static void add_to_totals(const Pilot *pilot, const Search *search)
{
    Lanes *const totals = pilot->totals + innovations_offset(pilot->pools, search);
    const double factor = 1 / search->driver.size;
    for (size_t s = 0; s < search->driver.length; s++)
        for (size_t lane = 0; lane < LANES; lane++)
            totals[s].lane[lane] += factor * pilot->batch.deviations[s].lane[lane];
}

/* The sum of the correlations between all areas, as a mean over the lanes. Clears the totals. */
static double area_correlation(const Pilot *pilot)
{
    double sum = 0;
    for (size_t t = 0; t < pilot->pools->length; t++)
        sum += dot_product(pilot->totals[t].lane, pilot->totals[t].lane, LANES);
    memset(pilot->totals, 0, pilot->pools->length * sizeof(Lanes));
    return sum / LANES;
}

static void blend(const Pilot *pilot, size_t area, double share, double *blended)
{
    for (size_t i = 0; i < pilot->pools->size; i++)
        blended[i] = (1 - share) * pilot->pools->values[area][i] + share * pilot->mean[i];
}

/* Every share meets the same draws, so the result moves smoothly with it. */
static double surrogate_correlation(Pilot *pilot, double share)
{
    Random random = pilot->stream;
    double sum = 0;
    for (size_t number = 0; number < PILOT_BATCHES; number++) {
        shuffle_draw(&pilot->shuffle, &random);
        for (size_t a = 0; a < pilot->count; a++) {
            const Search *const search = &pilot->searches[a];
            blend(pilot, a, share, pilot->blend);
            batch_load_surrogates(&pilot->batch, &search->driver, pilot->blend, &pilot->shuffle,
                                  innovations_offset(pilot->pools, search));
            add_to_totals(pilot, search);
        }
        sum += area_correlation(pilot);
    }
    return sum / PILOT_BATCHES;
}

static double needed_share(Pilot *pilot)
{
    for (size_t a = 0; a < pilot->count; a++) {
        batch_load_driver(&pilot->batch, &pilot->searches[a].driver, LANES);
        add_to_totals(pilot, &pilot->searches[a]);
    }
    const double wanted = area_correlation(pilot);
    if (surrogate_correlation(pilot, 0) >= wanted)
        return 0;
    double enough = 1, step = 1;
    for (int round = 0; round < HALVINGS; round++) {
        step /= 2;
        if (surrogate_correlation(pilot, enough - step) >= wanted)
            enough -= step;
    }
    return enough;
}

void area_correlation_restore(const Innovations *pools, const Search *searches, size_t count, Random random)
{
    Arena arena = {0};
    Pilot pilot = {.pools = pools,
                   .searches = searches,
                   .count = count,
                   .stream = random,
                   .batch = batch_begin(&arena, searches, count),
                   .shuffle = shuffle_begin(&arena, pools->size, pools->length),
                   .mean = NEW(&arena, double, pools->size),
                   .blend = NEW(&arena, double, pools->size),
                   .totals = NEW_ALIGNED(&arena, Lanes, pools->length)};
    for (size_t a = 0; a < count; a++)
        for (size_t i = 0; i < pools->size; i++)
            pilot.mean[i] += pools->values[a][i] / (double)count;
    const double share = needed_share(&pilot);
    for (size_t a = 0; a < count; a++)
        blend(&pilot, a, share, pools->values[a]);
    arena_free(&arena);
}
