/* Makes surrogates agree among the areas as closely as the driver does.
 *
 * Each area's model is fitted to it alone, so errors of fit and filled gaps blur the likeness of their
 * innovations, and surrogates come out less alike than the data. Evidence that the areas merely repeat would
 * then count as new. */
#pragma once

#include "stages/dynamics/drivers/statistics/batch.h"
#include "stages/dynamics/drivers/surrogates/innovations.h"

/* Blends the areas' mean into each pool, as far as that takes. Pools that agree well enough stay as they are.
 */
void area_correlation_restore(const Innovations *pools, const Search *searches, size_t count, Random random);
