/* A file as records, be it text or a workbook, plain or in an archive. */
#pragma once

#include "pipeline/input/notes.h"
#include "pipeline/input/records/delimited.h"

typedef struct Workbook Workbook;
typedef struct Worksheet Worksheet;

/* What the user said; zero where the file must tell. */
typedef struct SourceOptions {
    const char *encoding;
    char delimiter;
    const char *sheet;
} SourceOptions;

typedef struct Source {
    const char *path;
    char delimiter; /* ' ' for aligned text, 0 for a workbook */
    Arena pass;     /* what one pass through the file needs */
    FILE *stream;
    Encoding encoding;
    Delimited text;
    Workbook *workbook;
    size_t sheet;
    Worksheet *worksheet;
} Source;

MUST_USE bool source_open(Arena *arena, const char *path, const SourceOptions *options, Notes *notes,
                          Source *source, Error *error);

/* Goes to the first record. Comes before the first source_next. */
MUST_USE bool source_rewind(Source *source, Error *error);
MUST_USE ReadStep source_next(Source *source, Record *record, Error *error);

/* Safe on a zeroed struct, and after a failed open. */
void source_close(Source *source);
