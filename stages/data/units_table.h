/* units.csv, in which a data stage passes on the units that the user's files decide. */
#pragma once

#include "pipeline/stage/job.h"

extern const Schema units_schema;

void units_put(Job *job, const char *variable, const char *unit);

/* "" if it is not known. */
const char *units_get(const Table *units, const char *variable);
