/* What an agency would have on file about the simulated lagoons: the example's data. */
#pragma once

#include "pipeline/base/text.h"

#include <stdint.h>

#define RECORDS_FOLDER "data/lagoons"

enum {
    RECORDS_SEED = 1
};

typedef struct Record {
    const char *file;
    Text content;
} Record;

/* Ends with a NULL `file`. */
const Record *records_simulate(Arena *arena, uint64_t seed);
