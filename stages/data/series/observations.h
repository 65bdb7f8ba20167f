/* The values that become series.csv, from either of their two sources. */
#pragma once

#include "stages/data/area_names.h"
#include "stages/data/series/cadence.h"

typedef struct Observation {
    uint32_t area, variable;
    size_t time;  /* its place in `places` */
    double value; /* NaN only stretches the area's span */
} Observation;

typedef struct Observations {
    Labels areas;
    const char **variables;
    const char **units;
    size_t variable_count;
    Observation *items;
    size_t count;
    long *places;       /* the times, in the unit of `steps` */
    const char **files; /* by time, for messages; NULL unless the series are ready-made */
    size_t *lines;
    size_t time_count;
    Steps steps;
    bool pooled;
} Observations;

extern const InputKind series_kind;

/* From the files of [series]. */
MUST_USE bool observations_read(Job *job, Observations *observations);

/* From the tables of the stages cpue and environment. */
MUST_USE bool observations_join(Job *job, Observations *observations);
