/* Joint bootstrap draws of a fit, in the form in which life_history takes them. */
#pragma once

#include "pipeline/stage/job.h"
#include "pipeline/table/fit_tables.h"

/* A parameter of estimates.csv that is 0 where the data leave a fit too open for later stages. */
#define PARAMETER_DETERMINED "determined"

/* A fit with this parameter at 1 has draws that are known to be too narrow, and is not passed on. */
#define PARAMETER_TOO_SURE "too_sure"

/* resamples.csv, for the stage's `writes`. */
extern const Schema resamples_schema;

/* draws[parameter][resample]; `parameters` ends with NULL. Writes the first resamples that are finite
 * throughout, as many as life_history uses. */
void resamples_put(Job *job, FitName fit, const char *const *parameters, double *const *draws,
                   size_t resamples);
