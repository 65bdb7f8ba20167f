/* A workbook in any format. Its format's reader lists the sheets and puts their cells into a scratch file,
 * from which worksheet.h hands them out. So memory does not grow with the rows, and a sheet is parsed once.
 */
#pragma once

#include "pipeline/base/text.h"

#include <stdint.h>
#include <stdio.h>

#define DAMAGED "is damaged"
#define TOO_LONG_CELL "has a cell past the limit of 1 MB"

/* Rows count from 1 and columns from 0. */
typedef struct Merge {
    size_t column, row, last_row;
} Merge;

typedef struct Sheet {
    const char *name;
    bool hidden;
    const char *part; /* where its reader finds it: a member of the archive, or an offset */
    size_t offset;

    bool is_whole;     /* all its cells are stored */
    size_t start, end; /* in the scratch file */
    Merge *merges;
    size_t merge_count;
    size_t stand_ins, no_results; /* cells of these kinds */
    bool has_results;             /* its formulas were worked out */
} Sheet;

typedef enum StoredKind {
    STORED_TEXT,
    STORED_NUMBER,
    STORED_DATE,
    STORED_STAND_IN, /* a formula's 0 or nothing, which is a result only if the sheet has results */
    STORED_NO_RESULT,
} StoredKind;

/* Its text follows it in the scratch file. */
typedef struct Stored {
    uint32_t row, length;
    uint16_t column, kind;
} Stored;

typedef struct Workbook Workbook;

struct Workbook {
    Arena *arena;
    const char *path;
    FILE *file, *cells;
    size_t stored; /* bytes in `cells` */
    Sheet *sheets;
    size_t sheet_count, merge_count;
    const char *refusal; /* why it cannot be read, to follow "this workbook" */

    /* Stores at least so many rows of a sheet. NULL where opening stores them all. */
    void (*fill)(Workbook *book, Sheet *sheet, size_t rows);
    const void *reader; /* its own data */

    bool from_1904;
    Text strings; /* shared by the cells; each ends with a NUL */
    uint32_t *string_starts;
    size_t string_count;
    bool *date_styles;
    size_t style_count;
};

/* The first reason stands, and makes the functions below do nothing. */
void workbook_refuse(Workbook *book, const char *reason);

/* False, with the error worded, if it was refused or its cells cannot be written. */
MUST_USE bool workbook_check(Workbook *book, Error *error);

/* Its cells start at the scratch file's end. The address holds until the next one is added. */
Sheet *workbook_add_sheet(Workbook *book, const char *name, bool hidden);

typedef struct Place {
    size_t row, column;
} Place;

/* A sheet's cells come row by row, from left to right. */
void workbook_put(Workbook *book, Sheet *sheet, Place place, StoredKind kind, const char *text);
void workbook_put_number(Workbook *book, Sheet *sheet, Place place, double number, size_t style);
void workbook_put_shared(Workbook *book, Sheet *sheet, Place place, size_t index);

/* From a time as in ISO 8601. */
void workbook_put_date(Workbook *book, Sheet *sheet, Place place, const char *time);
void workbook_merge(Workbook *book, Sheet *sheet, Merge merge);

/* Starts a shared string, and adds to it. */
void workbook_begin_string(Workbook *book);
void workbook_extend_string(Workbook *book, const char *bytes, size_t length);

/* Whether one of Excel's number formats shows a date: by its code, or by its number if it is built in. */
bool workbook_is_date_format(const char *code);
bool workbook_is_date_id(size_t id);

/* A whole number in an attribute or a cell; NOT_FOUND if it is anything else. */
size_t workbook_index(const char *text);
