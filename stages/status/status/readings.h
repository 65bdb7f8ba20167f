/* The lines of evidence on the status, from the earlier stages' tables. */
#pragma once

#include "stages/common/length_catches.h"
#include "stages/common/stock_record.h"
#include "stages/status/status/pooling.h"

#define READING_TABLES                                                                                       \
    RECORD_TABLES, CATCH_TABLES, "production/estimates.csv", "production/diagnostics.csv",                   \
        "production/notes.csv", "lbspr/yearly.csv", "mortality/estimates.csv", "fish/fish.csv"
#define READING_KEYS                                                                                         \
    RECORD_KEYS, "study.seed", "cmsy.start", "production.start", "lbspr.*", "lengths.file", "spr.years"

typedef struct StatusEvidence {
    int year; /* that the status is for; 0 if the data have no dates */
    Readings readings;
    const char *reasons[LINE_COUNT]; /* what each line rests on, or why there is none */
} StatusEvidence;

StatusEvidence evidence_read(Job *job, const StockRecord *record);
