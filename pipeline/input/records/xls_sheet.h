/* The cells of one sheet of an .xls workbook. */
#pragma once

#include "pipeline/input/records/workbook.h"

/* For Workbook.fill. The workbook's `reader` is a Biff. */
void xls_sheet_fill(Workbook *book, Sheet *sheet, size_t rows);
