#pragma once

#include "pipeline/input/notes.h"
#include "pipeline/input/records/workbook.h"

/* `wanted` is a name or a number from 1. If it is NULL, the first visible sheet with a table is taken. */
MUST_USE bool sheet_choose(Workbook *workbook, const char *wanted, Notes *notes, size_t *sheet, Error *error);
