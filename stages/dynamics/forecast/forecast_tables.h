/* The results of the stage `forecast`, and its tables. */
#pragma once

#include "stages/common/series_set.h"
#include "stages/dynamics/forecast/combination.h"

/* One series of one area. */
typedef struct Foresight {
    const AreaSeries *area;
    const Variable *variable;
    Prospect prospect;
    const Variable *drivers[MOST_LEADS];
    Arena arena;
    Hindcast hindcast;
} Foresight;

extern const Schema forecasts_schema, forecast_skill_schema, hindcasts_schema, forecast_drivers_schema;

void forecast_tables_write(Job *job, const SeriesSet *set, const Foresight *foresight);
