/* The lines of evidence on the status, from the earlier stages' tables. */
#pragma once

#include "stages/common/stocks/known_stock.h"
#include "stages/status/status/pooling.h"

#define READING_TABLES                                                                                       \
    KNOWN_TABLES, "production/estimates.csv", "production/diagnostics.csv", "production/notes.csv",          \
        "lbspr/yearly.csv"
#define READING_KEYS KNOWN_KEYS, "study.seed", "lengths.file", "spr.years"

typedef struct StatusEvidence {
    int year; /* that the status is for; 0 if the data have no dates */
    Readings readings;
    const char *reasons[LINE_COUNT]; /* what each line rests on, or why there is none */
} StatusEvidence;

StatusEvidence evidence_read(Job *job, const StockRecord *record);
