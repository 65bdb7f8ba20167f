/* Landings, effort and CPUE by month or quarter, in the form of cpue.csv. */
#pragma once

#include "pipeline/stage/job.h"

/* Has the columns area, year, month, landings, effort and cpue. */
MUST_USE bool monthly_catch_table(Job *job, const Table **table);

/* The row's time in years if `months` is 12, and else in months. Fails if it was edited to an impossible one.
 */
MUST_USE bool row_time(Job *job, const Table *rows, size_t row, int months, size_t *time);
