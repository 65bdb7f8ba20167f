/* The series for the stages that judge or forecast them. */
#pragma once

#include "stages/common/screening.h"
#include "stages/common/series_set.h"

/* As series_set_load, but yearly landings, effort and CPUE have a gap in a last year that the screen finds
 * incomplete, which is noted. The job must also read SCREEN_TABLES. */
MUST_USE bool series_load_complete(Job *job, SeriesSet *set);
