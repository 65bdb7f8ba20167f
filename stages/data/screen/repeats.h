/* Tells rows that were entered twice from rows that are alike by chance, as two trips or two fish can be. */
#pragma once

#include "pipeline/input/keys/key_index.h"

#include <stdbool.h>

typedef struct RepeatRow {
    uint64_t key;   /* a hash of what the row is about, or of all its cells if it has no one value */
    uint64_t cells; /* a hash of all its cells */
    double amount;
    size_t line;
    uint16_t year, file;
    bool twice; /* set by repeats_mark */
} RepeatRow;

/* The rows are in the order of the files. A row is marked if it equals an earlier one, and
 * - hardly any other rows share a key, or
 * - it is in a run that repeats an earlier run, longer than chance would make it, or
 * - most of its year's rows come in pairs, and the other years' do not. */
void repeats_mark(RepeatRow *rows, size_t count, bool keyed);
