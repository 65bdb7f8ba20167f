/* What follows from a total mortality, by whichever method it was found. */
#pragma once

#include "pipeline/table/fit_tables.h"
#include "stages/common/life.h"

extern const Schema mortality_estimates_schema;

/* Writes z, annual_mortality and survival, and with the group's M also f and e, whose intervals include the
 * doubt about M. A Z below M gets a warning in their place, and one that is not above 0 a note and no rows.
 * `subject` starts those: "The catch curve of all fish".
 *
 * `by_draw` is NULL, or for a Z that rests on the growth curve its value (or NaN) under each of the group's
 * life_draws. That adds z_overall, whose interval includes this doubt. */
void rates_put(Job *job, FitName fit, const char *subject, Estimate z, const double *by_draw);
