/* Stocks whose status is known, with the readings that Esox takes from their data. */
#pragma once

#include "stages/status/status/pooling.h"
#include "tests/support/sandbox.h"

typedef struct KnownStatus {
    const char *kind;        /* of stock and data, for the scores */
    const char *species;     /* stocks of one species are held out together */
    double weight;           /* in the fit */
    double biomass, fishing; /* the logarithms of the true ratios; the second may be NaN */
    Readings readings;
} KnownStatus;

typedef struct KnownStatuses {
    Arena *arena;
    KnownStatus *items;
    size_t count;
} KnownStatuses;

/* From a folder with stocks.csv (stock, species, resilience, index_kind, b_over_bmsy, f_over_fmsy) and
 * series.csv (stock, year, catch, index). Each stock comes with its index, if it has one, and with its
 * catches alone. */
void known_add_assessed(KnownStatuses *known, const char *folder);

/* Each with all its data, and with parts of them. */
void known_add_simulated(KnownStatuses *known, size_t count);
