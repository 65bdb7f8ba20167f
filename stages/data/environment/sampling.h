/* Where and when samples were taken. */
#pragma once

#include "stages/data/environment/samples.h"

extern const Schema sampling_schema;

void sampling_write(Job *job, const Samples *samples);
