/* Headers that are times: "2019", "[2019]", "catch_2019", "1998/99", "2019-03". */
#pragma once

#include "pipeline/input/cells/spelling.h"
#include "pipeline/input/cells/stamp.h"

typedef struct Period {
    Stamp stamp;
    Phrase label; /* any words beside the year */
} Period;

bool period_parse(const char *header, Period *period);

bool period_is_likely_year(double number);

/* Of the Solar Hijri or the Buddhist calendar. */
bool period_is_era_year(double number);
