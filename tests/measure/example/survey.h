/* A January survey of the simulated pike: single fish, their scales, and the truth about both. */
#pragma once

#include "pipeline/base/text.h"
#include "tests/measure/example/lagoons.h"

#define PIKE_FECUNDITY_EXPONENT 1.12

typedef struct SurveyRecords {
    Text *fish, *scales, *truth;
} SurveyRecords;

void survey_write(const SurveyRecords *records, const Lagoon *lagoons, uint64_t seed);
