/* What a file is, by its first bytes and never by its name. */
#pragma once

#include "pipeline/input/records/packed.h"

enum {
    FORMAT_BYTES = 4096
};

typedef enum Format {
    FORMAT_TEXT,
    FORMAT_PACKED, /* an archive, or a workbook that is one */
    FORMAT_XLS,
    FORMAT_XML_2003,
    FORMAT_FLAT_ODS,
    FORMAT_FOREIGN,
} Format;

/* For a foreign file, `what` completes "this file is". */
Format format_of(const char *start, size_t length, const char **what);
