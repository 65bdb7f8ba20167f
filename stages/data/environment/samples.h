/* The samples of [environment], boiled down while they are read to one cell for each variable, site and
 * month. */
#pragma once

#include "pipeline/input/keys/variables.h"
#include "stages/data/area_names.h"
#include "stages/data/environment/strands.h"

/* A station, or an area whose samples name none. */
typedef struct Site {
    size_t station; /* or NOT_FOUND */
    size_t area;    /* or NOT_FOUND */
    bool total;     /* its rows sum up others */
} Site;

typedef struct SampleCell {
    double mean, squares; /* the sum of squared departures from the mean */
    uint32_t count;
    uint32_t site;
    uint16_t variable, year, file;
    uint8_t month; /* 0 if it is not known */
} SampleCell;

typedef struct Samples {
    Variables variables;
    Labels areas, stations;
    Site *sites;
    size_t site_count;
    SampleCell *cells; /* by variable, year, site and month */
    size_t cell_count;
    const char *undecided; /* the path of a file whose dates read both ways, or NULL */
    Strands *strands;
} Samples;

extern const InputPlan environment_plan;

/* Dates that read both ways are read day first. */
MUST_USE bool samples_read(Job *job, Samples *samples);

/* The same files with such dates month first, and without notes. */
MUST_USE bool samples_read_other_order(Job *job, const Samples *first, Samples *samples);

/* Joins a cell's samples to another's. */
void sample_cell_merge(SampleCell *into, const SampleCell *other);
