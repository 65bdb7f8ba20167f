/* Writes .xls workbooks for tests, after Microsoft's specifications [MS-XLS] and [MS-CFB]. */
#pragma once

#include "pipeline/base/text.h"

/* Appends a record whose content is a string literal. */
#define XLS_RECORD(stream, type, literal) xls_record(stream, type, literal, sizeof(literal) - 1)
void xls_record(Text *stream, size_t type, const char *bytes, size_t length);

/* A compound file around a workbook's records, of which there may be 16 kB. */
Text xls_file(Arena *arena, const char *records, size_t length);
