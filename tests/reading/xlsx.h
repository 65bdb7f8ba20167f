/* Writes .xlsx workbooks and archives for tests. */
#pragma once

#include "pipeline/base/text.h"

/* What stands inside each part's root element. NULL is empty, but a workbook gets the one sheet "Data". */
typedef struct XlsxParts {
    const char *rows;
    const char *strings;
    const char *styles;
    const char *workbook; /* its sheets may refer to r1, and to r2 for `second_rows` */
    const char *second_rows;
} XlsxParts;

void xlsx_write(const char *path, const XlsxParts *parts);

typedef enum Packer {
    PACK_ZIP,
    PACK_GZIP, /* of one file */
    PACK_TAR_GZIP,
} Packer;

typedef struct ArchiveFile {
    const char *name, *bytes;
    size_t length;
} ArchiveFile;

void archive_pack(const char *path, Packer packer, const ArchiveFile *files, size_t count);

/* A zip archive of `count` files, each a name and a content. */
void zip_write(const char *path, const char *const files[][2], size_t count);

/* A sheet's rows from comma-separated lines without quotes or markup. Plain numbers become number cells. */
const char *xlsx_rows(Arena *arena, const char *lines);
