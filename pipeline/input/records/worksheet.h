/* The rows of one sheet as records, with dates written as in ISO 8601. A record's line is its row number. */
#pragma once

#include "pipeline/input/records/record.h"
#include "pipeline/input/records/workbook.h"

typedef struct Worksheet Worksheet;

/* It has at least the first `rows` of the sheet. Only one of a workbook may be open at a time. */
MUST_USE bool worksheet_open(Arena *arena, Workbook *book, size_t sheet, size_t rows, Worksheet **worksheet,
                             Error *error);
MUST_USE ReadStep worksheet_next(Worksheet *worksheet, Record *record, Error *error);
