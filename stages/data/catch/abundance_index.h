/* The section [index]: a measure of abundance that takes the place of CPUE. */
#pragma once

#include "stages/data/catch/yearly.h"

extern const Section index_section;

/* Its areas are spelt as in `landings`, and its region is filled in. */
MUST_USE bool abundance_index_read(Job *job, const Yearly *landings, Yearly *index);
