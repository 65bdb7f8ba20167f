/* [life_histories]: a table with the life history of each species. */
#pragma once

#include "pipeline/stage/job.h"
#include "pipeline/stage/roster.h"

extern const Section traits_section;

/* Presets the keys of each stock that has rows. */
MUST_USE bool traits_preset(Job *job, const Roster *roster);
