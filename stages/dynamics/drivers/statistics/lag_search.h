/* One response and one driver, made ready for the search over curves and lags. All that depends on the
 * response is worked out here once, and then serves the driver and each of its surrogates alike. */
#pragma once

#include "stages/dynamics/drivers/statistics/projector.h"
#include "stages/dynamics/drivers/statistics/response_curves.h"
#include "stages/dynamics/drivers/surrogates/driver_model.h"
#include "stages/dynamics/edm/neighbours.h"

enum {
    SEARCH_LEAST_VALUES = 12, /* of each series */
    SEARCH_LEAST_PAIRS = 8,   /* at a lag */
    SEARCH_MOST_BASELINES = 4,
};

typedef struct Pair {
    const double *response, *driver; /* NaN is a gap */
    const bool *assumed;             /* [step]: the response rests on an assumption; or NULL */
    size_t length;
    long first_step;    /* on the time axis that all areas share */
    double season;      /* steps in a year if there are several, else 0 */
    const size_t *lags; /* rising */
    size_t lag_count;
    bool cap_lags;              /* to a quarter of the response's values */
    bool joined;                /* with other areas' pairs */
    bool no_cross_map;          /* judge by the regressions alone */
    const double *const *given; /* columns without gaps, for a test of what the driver adds to them */
    size_t given_count;
} Pair;

typedef enum Obstacle {
    OBSTACLE_NONE,
    OBSTACLE_SHORT_RESPONSE,
    OBSTACLE_SHORT_DRIVER,
    OBSTACLE_NO_OVERLAP,
    OBSTACLE_SCATTERED_RESPONSE,
    OBSTACLE_CONSTANT_RESPONSE,
    OBSTACLE_CONSTANT_DRIVER,
    OBSTACLE_RARE_DRIVER,
    OBSTACLE_DRIVER_IS_TREND,
    OBSTACLE_FEW_AREAS, /* for a test across areas */
} Obstacle;

/* Row r is the pair's step first_row + r, and the driver's step s is the pair's first_driver + s. Outside
 * its steps, and in its gaps, the driver counts as being on its trend, so every lag has the same rows. */
typedef struct Search {
    Pair pair;
    size_t first_row, row_count;
    size_t first_driver;
    size_t reach;   /* the steps before the first row that a curve at some lag can reach */
    size_t *pairs;  /* [lag's position]: steps with both values; 0 for a lag that is left out */
    double *priors; /* [curve * lag_count + lag's position], summing to 1; 0 for one that is left out */
    DriverModel driver;
    Scale scale;        /* of the response */
    TrendCycle trend;   /* of the response */
    double persistence; /* of the response */
    double *weights;    /* of the rows */
    Baseline baselines[SEARCH_MOST_BASELINES];
    size_t baseline_count;
    Projector projector;
    Neighbours neighbours; /* of the response's states; `count` is 0 if there is no cross mapping */
} Search;

Obstacle search_prepare(Arena *arena, const Pair *pair, Search *search);

/* Takes one driver for a running mean in all areas or in none, as most of them show. Surrogates of different
 * kinds could not be as alike as the areas are. */
void searches_agree(Arena *arena, Search *searches, size_t count);

/* The search with another response on the same rows, which is on its scale and has linear memory. There is no
 * cross mapping. */
Search search_with_response(Arena *arena, const Search *search, const double *rows);

static inline size_t search_hypotheses(const Search *search)
{
    return CURVE_COUNT * search->pair.lag_count;
}

/* Of the driver's first step, on the time axis that all areas share. */
static inline long search_driver_start(const Search *search)
{
    return search->pair.first_step + (long)search->first_driver;
}

/* The steps with both values at the lag that has most. */
size_t search_overlap(const Pair *pair);
