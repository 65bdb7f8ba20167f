/* The `time` column of series.csv, as a count of years, months, days or plain steps. */
#pragma once

#include "pipeline/base/text.h"

typedef enum StepUnit {
    UNIT_STEP,  /* "17" */
    UNIT_YEAR,  /* "1998" */
    UNIT_MONTH, /* "1998-03" */
    UNIT_DAY,   /* "1998-03-21" */
} StepUnit;

/* From "step", "year", "month" or "day". */
MUST_USE bool steps_unit(const char *word, StepUnit *unit);
const char *steps_word(StepUnit unit);

/* Each undoes the other. */
MUST_USE bool steps_parse(StepUnit unit, const char *time, long *count);
const char *steps_print(Arena *arena, StepUnit unit, long count);

/* In years with decimals, or in plain steps. */
double steps_position(StepUnit unit, long count);
