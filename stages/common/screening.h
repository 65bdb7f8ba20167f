/* What the screen found, for the stages whose answers depend on it. `inputs` lists sections of the study, as
 * in WORDS("landings", "effort"). A finding that the user has accepted counts for nothing here. */
#pragma once

#include "pipeline/stage/job.h"

#define SCREEN_TABLES "screen/findings.csv"

/* It stands before the report's three questions, if there is a grave finding. */
#define QUESTION_DATA "Can the data be trusted?"

/* A sentence that names the grave findings in these inputs, or NULL if there are none. An incomplete last
 * year is not among them, since leaving it out mends it. */
const char *screening_objection(Job *job, const char *const *inputs);

/* The year from which on models must leave these inputs out, because it is not complete; 0 if there is none.
 */
int screening_incomplete_year(const Job *job, const char *const *inputs);

/* Whether the fishery of an area seems to have been closed in this year. */
bool screening_is_closed(const Job *job, const char *area, int year);
