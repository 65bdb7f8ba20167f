/* The samples' means by month or quarter, for [series] step. */
#pragma once

#include "stages/data/environment/samples.h"

extern const Schema monthly_means_schema;

MUST_USE bool monthly_means_write(Job *job, const Samples *samples);
