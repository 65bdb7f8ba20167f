/* The series for the stages that judge or forecast them. */
#pragma once

#include "stages/common/screening.h"
#include "stages/common/series_set.h"

/* Gives yearly landings, effort and CPUE a gap in a last year that the screen finds incomplete. Returns that
 * year, or 0. The job must also read SCREEN_TABLES. */
int series_drop_incomplete(Job *job, SeriesSet *set);

/* series_set_load and that, with a note: so for a stage's run, and not for its view. */
MUST_USE bool series_load_complete(Job *job, SeriesSet *set);
