/* The tables that set several abundance series side by side. */
#pragma once

#include "pipeline/stage/job.h"

extern const Schema scaled_indices_schema, joint_index_schema, agreement_schema;

/* `series` is [fleet][year], for the years from 0 to LAST_YEAR. */
void comparison_write(Job *job, const Names *fleets, const double *const *series);
