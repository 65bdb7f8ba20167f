/* The label of a class: "14.1-16", "10 to 12 cm", "[10,12)", "<10", "40+". */
#pragma once

#include <stdbool.h>

typedef struct Range {
    double low, high;
} Range;

/* Either mark is a decimal one. False for a single number, and for bounds that do not rise or are years. */
bool range_parse(const char *text, Range *range);

/* A class with one bound: `low` is then 0, or `high` infinite. */
bool range_parse_open(const char *text, Range *range);
