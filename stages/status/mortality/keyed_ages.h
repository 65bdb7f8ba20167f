/* The ages of the catch as the age-length key gives them, all years together. */
#pragma once

#include "pipeline/stage/job.h"
#include "stages/common/key_variance.h"
#include "stages/status/mortality/age_curve.h"

/* For a stage's `reads`. */
#define KEYED_TABLES "age_key/ages.csv", "age_key/key.csv"

typedef struct KeyedAges {
    AgeCounts catch; /* without ages if no key applies to the group */
    KeyClass *classes;
    size_t class_count;
} KeyedAges;

KeyedAges keyed_ages(Job *job, const char *group);

/* Z with the wider of its own interval and the one that the key's sampling error gives. `slopes` are its
 * derivatives by the count at each age. */
Estimate keyed_widen(const KeyedAges *keyed, Estimate z, const double *slopes);

/* The aged fish that stand behind these ages. */
double keyed_aged(const KeyedAges *keyed, AgeSpan span);
