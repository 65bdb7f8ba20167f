/* The section [areas]: how large each area is. */
#pragma once

#include "stages/data/catch/yearly.h"

extern const Section areas_section;

/* A size for each area of `landings` and then for the region; NaN where there is none. The region's is the
 * total that the file states, or else the sum of the file's areas. */
MUST_USE bool hectares_read(Job *job, const Yearly *landings, double **hectares);
