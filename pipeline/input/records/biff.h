/* The records of an .xls workbook, as Excel 5 to 2003 write them. */
#pragma once

#include "pipeline/base/text.h"
#include "pipeline/input/records/compound.h"

enum {
    BIFF_BEGIN = 0x809,
    BIFF_END = 0x0A
};

/* A place in the stream. */
typedef struct Biff {
    Bytes stream;
    size_t code_page; /* of Excel 5 and 95; 0 for the later ones, which use Unicode */
    size_t next;      /* the offset of the next record */
    size_t type;
    Bytes record;
    size_t at; /* in the record */
} Biff;

/* False at the stream's end, and for a record that runs past it. */
bool biff_next(Biff *biff);

/* The next number of the record, or of those that continue it; 0 past their end. */
uint64_t biff_take(Biff *biff, size_t size);

/* Appends the next text as UTF-8. Its length takes so many bytes. False if it is cut short. */
bool biff_text(Biff *biff, size_t length_size, Text *text);
