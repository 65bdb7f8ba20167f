/* Responses on which the pair's own driver has a moderate effect: what the test's power is measured on. */
#pragma once

#include "stages/dynamics/drivers/statistics/lag_search.h"

/* The partial correlation of a "moderate" effect: it explains a quarter of what the last value leaves. */
#define MODERATE_EFFECT 0.5

/* The same search on an invented response, with the real one's gaps, memory and sizes of surprise. The whole
 * driver acts on it, slow change included, although the test will not count that. The surprises get their
 * signs from `random` by the step, so areas that are given the same stream keep their correlation. */
Search planting_search(Arena *arena, const Search *search, size_t lag, const Random *random);

/* The part of the two series' correlation, without their seasons, that lies in their slow change. */
double slow_correlation(const Search *search);
