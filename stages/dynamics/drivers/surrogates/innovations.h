/* The innovations from which surrogates of one driver are drawn, in one area or several.
 *
 * Position i stands for the same step in every area's pool. Surrogates that draw from all pools in the same
 * order are therefore as correlated among the areas as the driver is. */
#pragma once

#include "stages/dynamics/drivers/statistics/lag_search.h"

typedef struct Innovations {
    long first_step;
    size_t length;   /* steps from the first area's start to the last one's end */
    size_t size;     /* of them, those at which some area has a value */
    double **values; /* [area][size], with mean 0 and variance about 1 */
} Innovations;

/* Where an area lacks a step that others have, it gets a value that is as like theirs as its own are. */
Innovations innovations_align(Arena *arena, const Search *searches, size_t count, Random random);

/* The steps from the pools' first to the driver's. */
static inline size_t innovations_offset(const Innovations *pools, const Search *search)
{
    return (size_t)(search_driver_start(search) - pools->first_step);
}
