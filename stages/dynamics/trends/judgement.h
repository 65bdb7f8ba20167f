/* What the report says of each trend. */
#pragma once

#include "pipeline/present/view.h"
#include "stages/common/series_set.h"

/* The one row that judges a series: over the years with counted effort, if some was assumed. NULL if there
 * is none. */
const Table *trend_judged(Job *job, const AreaSeries *area, const Variable *variable);

/* `direction` is a word of the column of that name. False for NULL. */
bool trend_goes(const Table *trend, const char *direction);

const char *trend_sentence(Job *job, const SeriesSet *set, const AreaSeries *area, const Variable *variable);

/* The area that speaks for the whole study, if one does. It is shown beside the verdicts. */
const AreaSeries *trends_main_area(const SeriesSet *set);

/* Whether the variable is a response with values in the area. */
bool trend_is_shown(const SeriesSet *set, const AreaSeries *area, size_t variable);

/* For View.conclude. */
bool trends_conclude(Job *job, Findings *findings);
