/* The years, lengths, index and catches that LIME fits. */
#pragma once

#include "stages/common/length_catches.h"
#include "stages/status/lime/lime.h"

typedef struct LimeTask {
    const Catch *item;
    long first_year;
    LimeData data;
    Arena arena; /* holds the fit */
    LimeFit fit;
} LimeTask;

/* A gear has its lengths alone. A stock also has the index and the landings of the whole region, or, if it
 * has a life history of its own, those of the area with its name. */
LimeTask lime_task(Job *job, const Catch *item);
