/* verdicts.csv: its columns, and the words of its `reason`. */
#pragma once

#include "stages/common/series_set.h"
#include "stages/dynamics/drivers/verdicts/causal_link.h"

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
