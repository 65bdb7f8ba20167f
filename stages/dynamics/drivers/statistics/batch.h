/* A batch of drivers side by side, one in each lane of a vector, and the evidence for each. */
#pragma once

#include "pipeline/numerics/simd.h"
#include "stages/dynamics/drivers/statistics/lag_search.h"

enum {
    LANES = SIMD_MOST_LANES,
    SQUAD_SIZE = 4, /* lags that are projected in one pass */
};

typedef struct Lanes {
    double lane[LANES];
} Lanes;

/* Working memory for one thread. */
typedef struct Batch {
    Lanes *deviations; /* [driver's step]; there is room for a burn-in before [0] */

    /* A curve's value at each step that a row and a lag can reach: row r at lag k is [reach + r - k]. */
    Lanes *linear, *squared, *shaped;
    Lanes *running; /* sums of the squares of `shaped` */

    Lanes *products;               /* [projector's column][lag of the squad] */
    Lanes *of_linear, *of_squared; /* [lag][projection] */
    Lanes *of_shaped;              /* [lag of the squad][projection] */

    Lanes evidence;  /* the Bayes factor for a driver: `shares` summed */
    Lanes cross_map; /* the best skill over the lags */
    Lanes *shares;   /* [hypothesis]: its prior times its Bayes factor */
    Lanes *partials; /* [hypothesis]: r |r|, for the partial correlation r under the first baseline */
    Lanes *skills;   /* [lag's position] */
} Batch;

/* Room for any of these searches, which have the same lags. */
Batch batch_begin(Arena *arena, const Search *searches, size_t count);

/* Turns innovations, which `deviations` holds from the start of the burn-in, into deviations. */
SIMD_DECLARE(void, batch_remember, (const DriverModel *driver, Batch *batch));

/* Gives `deviations` the driver's gaps and variance, season by season, and takes its trend out of them. */
SIMD_DECLARE(void, batch_conform, (const DriverModel *driver, Batch *batch));

/* Both judge `deviations`. The first sets evidence, shares and partials; the second, which must follow it,
 * sets cross_map and skills. */
SIMD_DECLARE(void, batch_regress, (const Search *search, Batch *batch));
SIMD_DECLARE(void, batch_cross_map, (const Search *search, Batch *batch));

/* The first sets `linear` and `squared` from `deviations`; the second, which must follow it, `shaped` and
 * `running`. */
SIMD_DECLARE(void, batch_lay_out, (const Search *search, Batch *batch));
SIMD_DECLARE(void, batch_shape, (const Search *search, const ResponseCurve *curve, Batch *batch));

/* The driver itself in one curve at one lag, for each of the search's rows. Any lag that is searched will do.
 */
double *batch_driver_column(Arena *arena, const Search *search, const ResponseCurve *curve, size_t lag);

/* The driver itself, in the first so many lanes. */
void batch_load_driver(Batch *batch, const DriverModel *driver, size_t lanes);

/* An order in which to draw from a pool of innovations, for each lane. */
typedef struct Shuffle {
    size_t pool;
    size_t steps;
    uint32_t *order;
    uint32_t *sources; /* [step][lane], the burn-in first */
} Shuffle;

/* For `length` steps after the burn-in. */
Shuffle shuffle_begin(Arena *arena, size_t pool, size_t length);

/* No innovation is used again until all have been, so each surrogate has the driver's own outliers. */
void shuffle_draw(Shuffle *shuffle, Random *random);

/* Surrogates of a driver whose first step is `offset` steps into the shuffle. */
void batch_load_surrogates(Batch *batch, const DriverModel *driver, const double *pool,
                           const Shuffle *shuffle, size_t offset);
