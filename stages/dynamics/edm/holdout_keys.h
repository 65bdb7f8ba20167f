/* The keys `library` and `predict`, which simplex, smap and multiview share. */
#pragma once

#include "stages/common/series_set.h"
#include "stages/dynamics/edm/holdout.h"

/* For a section's `common`. */
extern const Key holdout_keys[];

bool holdout_given(const Job *job, const char *section);

/* With one key alone, the library is what comes before the forecasts. */
Holdout holdout_from_study(const Job *job, const char *section, const AreaSeries *area);
