/* Length frequencies, as the stages after `lengths` read them. */
#pragma once

#include "pipeline/input/cells/calendar.h"
#include "stages/common/life.h"

/* For a stage's `reads`. */
#define LENGTH_TABLES "lengths/frequencies.csv"

enum {
    MOST_CLASSES = 5000
};

typedef struct LengthSample {
    const char *name; /* the date or the year, as the table has it; "" if there is none */
    double year;      /* NaN if there is none */
    double time;      /* the year with its fraction; NaN unless the month is known */
    double *counts;   /* by class */
    double total;     /* may be 0 */
} LengthSample;

/* Classes have equal widths, and all groups of a study have the same ones. Samples are in order of time. */
typedef struct Frequencies {
    const char *group;
    size_t classes;
    double *lengths; /* midpoints, in cm */
    double width;
    size_t sample_count;
    LengthSample *samples;
} Frequencies;

typedef enum Pooling {
    BY_DATE,
    BY_YEAR,
    POOLED, /* one sample */
} Pooling;

/* GROUP_ALL first. None in a study without lengths. */
const Names *frequencies_groups(const Job *job);

/* No classes and no samples for a group that does not exist. */
Frequencies frequencies_of(Job *job, const char *group, Pooling pooling);

/* From "2023-01-15", "2023-01" or "2023"; all 0 for anything else. */
Date frequencies_date(const char *text);

/* The least distance between two different values; NaN if there are no two. */
double frequencies_spacing(Arena *arena, const double *values, size_t count);
