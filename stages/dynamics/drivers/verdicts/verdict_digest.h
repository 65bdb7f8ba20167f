/* The verdicts of all places, summed up for each driver. */
#pragma once

#include "stages/dynamics/drivers/verdicts/verdict_row.h"

/* All that the study says about one driver of one response. */
typedef struct Digest {
    VerdictRow lead; /* the row that speaks for it */
    VerdictRow regional, best_local;
    const char **places; /* the single areas in which it is supported */
    size_t place_count;
} Digest;

typedef struct Digests {
    Arena *arena;
    Digest *items; /* the weightiest first */
    size_t count;
    bool several_responses;
} Digests;

Digests verdicts_digest(Arena *arena, const SeriesSet *set, const Table *table);
