/* What each input section holds for each stock. */
#pragma once

#include "pipeline/input/census.h"
#include "pipeline/stage/job.h"
#include "pipeline/stage/roster.h"

typedef struct Holding {
    const Section *section;
    const Setting *files;
    Census *censuses; /* by file */
} Holding;

/* The input sections that the study gives for all stocks. */
typedef struct Holdings {
    Holding *items;
    size_t count;
} Holdings;

MUST_USE bool holdings_take(Job *job, Holdings *holdings);

/* The names that the study's sections carry, as in [life_history pike]. */
Names holdings_labels(Job *job);

/* Tells each stock which sections have nothing for it, and which rows of the others it depends on. */
void holdings_divide(Job *job, const Holdings *holdings, const Roster *roster);
