/* A study of simulated pairs, one for each area, for runs of the whole program. */
#pragma once

#include "tests/support/sandbox.h"

typedef struct SeriesStudy {
    const char *scenario;
    size_t years;
    size_t area_count;
    const char *const *names; /* NULL for "area 0", "area 1" ... An area's values depend on its name alone. */
} SeriesStudy;

/* Writes study.ini and series.csv, in which `stock` is the response and `water` the driver. */
void series_study_write(Sandbox *box, SeriesStudy study);
