/* Notices the year in series whose times are bare numbers. */
#pragma once

#include <stddef.h>

enum {
    SEASON_CANDIDATES = 4
};

/* Starts as {0}. */
typedef struct SeasonEvidence {
    double gains[SEASON_CANDIDATES], degrees[SEASON_CANDIDATES];
} SeasonEvidence;

/* One series, whose values lie `stride` apart in memory. NaN is a gap. */
void season_witness(SeasonEvidence *evidence, const double *values, size_t length, size_t stride);

/* 4, 12 or 52 steps; 0 if the series show none of these. */
long season_noticed(const SeasonEvidence *evidence);
