/* The table of observed and fitted lengths that both models write. */
#pragma once

#include "stages/common/length_catches.h"

extern const Schema fitted_lengths_schema;

/* `year` counts from the catch's first. */
void fitted_lengths_put(Job *job, const Catch *item, size_t year, const double *shares);
