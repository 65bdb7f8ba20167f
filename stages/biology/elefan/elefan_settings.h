/* The keys of [elefan], and the search and samples that follow from them. */
#pragma once

#include "stages/biology/elefan/elefan.h"

extern const Section elefan_section;

/* Ranges that the study leaves open come from the largest fish. */
CurveSearch elefan_settings(Job *job, const Frequencies *set);

/* Whether `groups` lets this one be fitted. */
bool elefan_wants(const Job *job, const char *group);
