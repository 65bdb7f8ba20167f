/* Whether the lengths hold males that grow unlike the females of the life history. */
#pragma once

#include "stages/common/sex_growth.h"

/* For a stage's `reads`; it must also own or borrow [lbspr]. */
#define SEXES_TABLES "growth/estimates.csv"

/* For the lengths of that group. */
Biology sexes_biology(Job *job, const Life *life, const char *group);

/* Whether the group's name says that it is the males. */
bool sexes_are_males(const char *group);
