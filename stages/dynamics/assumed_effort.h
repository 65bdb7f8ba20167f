/* Which values of a series rest on effort that was assumed rather than counted. */
#pragma once

#include "stages/common/series_set.h"

/* For the `reads` of a stage that calls series_assumed. */
#define ASSUMED_TABLES "cpue/cpue.csv"

/* A flag for each of the area's steps, or NULL if none of the variable's values is assumed. */
const bool *series_assumed(Job *job, const AreaSeries *area, const char *variable);
