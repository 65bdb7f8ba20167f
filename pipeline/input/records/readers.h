/* The readers of each format. They take a workbook that has its files, and leave any trouble in its
 * `refusal`. */
#pragma once

#include "pipeline/input/records/workbook.h"

/* False if the zip archive is no such workbook. */
bool xlsx_open(Workbook *book);
bool ods_open(Workbook *book);

void flat_ods_open(Workbook *book);
void xml_2003_open(Workbook *book);
void xls_open(Workbook *book);
