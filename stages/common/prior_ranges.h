/* Priors as a study gives them: ranges, and classes of resilience. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "pipeline/stage/job.h"

typedef struct PriorRange {
    double low, high;
} PriorRange;

typedef enum Resilience {
    RESILIENCE_MEDIUM,
    RESILIENCE_HIGH,
    RESILIENCE_LOW,
    RESILIENCE_VERY_LOW,
    RESILIENCE_COUNT
} Resilience;

/* Of r. */
extern const PriorRange resilience_ranges[RESILIENCE_COUNT];

/* The normal on the log scale that has a range as two standard deviations to either side. */
Normal normal_over_logs(PriorRange range);

/* For Key.check. */
bool range_has_width(const Setting *setting, Error *error);

/* Of r in Schaefer's curve: [cmsy] r, or its resilience. Without either it is CMSY++'s medium class if
 * `as_published`, and else wide. */
PriorRange study_resilience(const Job *job, bool as_published);

/* A range of the study as normal_over_logs gives it. */
Normal study_range(const Job *job, const char *section, const char *key, Normal otherwise);

/* [production] start, or else [cmsy] start. */
Normal study_start(const Job *job, Normal otherwise);

/* Of ln MSY. It is near the mean catch in assessed stocks; that sets a scale, and is the same for rising and
 * for falling catches. */
Normal usual_msy(const double *catches, size_t years);
