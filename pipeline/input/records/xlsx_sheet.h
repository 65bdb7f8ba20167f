/* The cells of one sheet of an .xlsx workbook. */
#pragma once

#include "pipeline/input/records/workbook.h"

/* For Workbook.fill. */
void xlsx_sheet_fill(Workbook *book, Sheet *sheet, size_t rows);

/* Undoes, in place, escapes such as "_x0020_". Control characters become spaces. */
void xlsx_unescape(char *text);
