/* The section [index]: measures of abundance that take the place of CPUE. */
#pragma once

#include "stages/data/indices/fleets.h"

extern const Section index_section;

/* Each fleet's areas are spelt as in `landings`, and its region is filled in. */
MUST_USE bool abundance_index_read(Job *job, const Yearly *landings, Fleets *fleets);

/* The one fleet's index as it is, or the year effect of several, in each area and in the region. */
Yearly abundance_index_join(Job *job, const Fleets *fleets);

/* The number under which a series holds the whole stock: its only area, or else the region. */
size_t abundance_whole(const Yearly *yearly);

/* The standardised index as a fleet; it has no cells if there is none. */
Fleet abundance_of_trips(Job *job);

/* Puts the standardised index into a series of CPUE that has its one area, at the level of their first shared
 * years. Later years without trips keep the last correction. False, and no change, if they share no year. */
bool abundance_splice(const Yearly *trips, Yearly *cpue);

/* Whether that CPUE has a value in every year of the trips, and keeps within a tenth of their index in all of
 * them. */
bool abundance_bears_out(const Yearly *trips, const Yearly *cpue);
