/* verdicts.csv: its columns, and the words of its `reason`. */
#pragma once

#include "stages/common/series_set.h"
#include "stages/dynamics/drivers/verdicts/causal_link.h"

/* An unsupported driver counts as "no link" if the test had this much power and p is no near miss. Otherwise
 * there is "too little data to tell". */
#define ENOUGH_POWER 0.8
#define NEAR_MISS 0.1

/* A study's links, and what each is about. Those of one place and response stand together. */
typedef struct Subject {
    const char *area;
    bool regional;
    const Variable *response, *driver;
} Subject;

typedef struct Inquiry {
    const SeriesSet *set;
    Link *links;
    Subject *subjects;
    size_t count;
} Inquiry;

extern const Schema verdicts_schema;

/* Writes the table, and the notes on what was not assessed. */
void verdicts_write(Job *job, const Inquiry *inquiry);
