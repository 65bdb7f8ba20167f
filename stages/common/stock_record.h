/* The whole stock's catches and indices, as the production model, the status and the advice take them. */
#pragma once

#include "stages/common/screening.h"

/* For a stage's `reads` and `borrows`. */
#define RECORD_TABLES "landings/landings.csv", "removals/removals.csv", "indices/indices.csv", SCREEN_TABLES
#define RECORD_KEYS "cmsy.years", "cmsy.missing", "cmsy.index", "cmsy.creep", "production.fleets"

/* Its values above 0, in order of time. */
typedef struct Abundance {
    const char *fleet;
    bool is_cpue; /* from the fishery's own effort */
    size_t count;
    double *years, *values, *cvs;
    double *logs; /* less the creep that the study gives */
} Abundance;

typedef struct StockRecord {
    int first_year;
    size_t years;               /* 0 without landings */
    double *landings, *catches; /* the catch is the landings and the removals; neither has gaps */
    size_t index_count;
    Abundance *indices; /* the longest first */
} StockRecord;

/* The record starts after its last long gap, and leaves out an incomplete last year. With `noting`, the job's
 * notes say so. Fails only on a fleet that the study names and the data lack. */
MUST_USE bool stock_record(Job *job, bool noting, StockRecord *record);

static inline int record_last_year(const StockRecord *record)
{
    return record->first_year + (int)record->years - 1;
}

/* The mean catch of the last three years; NaN without landings. */
double record_recent_catch(const StockRecord *record);

/* The indices on one scale: the year effect of a fit of year and fleet to their `logs`, or to the logarithms
 * of their `values`. One index is returned as it is, and none gives no values. */
Abundance record_joint_index(Arena *arena, const StockRecord *record, bool with_creep);

/* The standard deviation of the errors of its logarithm, from its own roughness. */
double abundance_noise(const Abundance *index);

/* What the study says that better gear adds to the logarithm of an index each year. */
double record_creep(const Job *job);
