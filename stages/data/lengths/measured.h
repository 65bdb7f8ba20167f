/* The lengths of a study before they are put into classes, from [lengths] or from the measured fish. */
#pragma once

#include "pipeline/input/section.h"

typedef enum LengthsRole {
    LENGTHS_GROUP,
    LENGTHS_LENGTH,
    LENGTHS_COUNT,
} LengthsRole;

extern const InputPlan lengths_plan;

typedef struct Measured {
    size_t group; /* GROUP_ALL is 0; a fish has a row for each group that it is in */
    Date date;
    double length, count;
    Range label; /* both 0 unless the length is a class such as 14.1-16 */
} Measured;

typedef struct Measurements {
    Names groups;
    Measured *items;
    size_t count;
    bool counted;  /* rows stand for counts of fish, so that lengths are midpoints */
    bool unitless; /* some file names no unit, and nor does the study */
} Measurements;

MUST_USE bool measured_read(Job *job, Measurements *set);
void measured_from_fish(Job *job, Measurements *set);
