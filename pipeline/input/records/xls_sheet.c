#include "pipeline/input/records/xls_sheet.h"

#include "pipeline/input/records/biff.h"

#include <stdlib.h>
#include <string.h>

enum {
    BIFF_FORMULA = 0x06,
    BIFF_SHORT_NUMBERS = 0xBD,
    BIFF_RICH_TEXT = 0xD6,
    BIFF_MERGES = 0xE5,
    BIFF_SHARED_TEXT = 0xFD,
    BIFF_NUMBER = 0x203,
    BIFF_TEXT = 0x204,
    BIFF_TRUTH = 0x205,
    BIFF_FORMULA_TEXT = 0x207,
    BIFF_SHORT_NUMBER = 0x27E,
    MOST_SKIPPED = 4 /* records between a formula and its text */
};

/* Cells may come in any order, so their records are sorted before they are read. */
typedef struct Entry {
    uint32_t place, offset;
} Entry;

static int compare_entries(const void *left, const void *right)
{
    const Entry *const a = left, *const b = right;
    return a->place != b->place ? (a->place > b->place) - (a->place < b->place)
                                : (a->offset > b->offset) - (a->offset < b->offset);
}

static double as_double(uint64_t bits)
{
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* Thirty bits of a whole number or of a double, and perhaps in hundredths. */
static double short_number(uint64_t bits)
{
    const double whole = (double)(bits >> 2) - (bits >> 31 ? 0x1p30 : 0);
    return (bits & 2 ? whole : as_double(bits >> 2 << 34)) / (bits & 1 ? 100 : 1);
}

static const char *truth_or_error(uint64_t value, bool is_error)
{
    if (!is_error)
        return value ? "TRUE" : "FALSE";
    return value == 0x2A ? "#N/A" : value == 0x07 ? "#DIV/0!" : value == 0x17 ? "#REF!" : "#VALUE!";
}

static void put_text_cell(Workbook *book, Sheet *sheet, Biff *biff, Place place)
{
    Arena scratch = {0};
    Text text = {.arena = &scratch};
    if (!biff_text(biff, 2, &text))
        workbook_refuse(book, DAMAGED);
    workbook_put(book, sheet, place, STORED_TEXT, text_string(&text));
    arena_free(&scratch);
}

/* A program that is no spreadsheet gives all its formulas 0 or an empty text for a result. */
static void put_formula(Workbook *book, Sheet *sheet, Biff *biff, Place place, size_t style)
{
    const uint64_t result = biff_take(biff, 8), type = result & 0xFF;
    const bool is_number = result >> 48 != 0xFFFF;
    if (result == 0 || (!is_number && type == 3)) {
        workbook_put(book, sheet, place, STORED_STAND_IN, is_number ? "0" : "");
        return;
    }
    sheet->has_results = true;
    if (is_number)
        workbook_put_number(book, sheet, place, as_double(result), style);
    else if (type != 0)
        workbook_put(book, sheet, place, STORED_TEXT, truth_or_error(result >> 16 & 0xFF, type == 2));
    for (size_t i = 0; !is_number && type == 0 && i < MOST_SKIPPED && biff_next(biff); i++)
        if (biff->type == BIFF_FORMULA_TEXT) {
            put_text_cell(book, sheet, biff, place);
            return;
        }
}

static void put_record(Workbook *book, Sheet *sheet, Biff *biff)
{
    const Bytes record = biff->record;
    const Place place = {bytes_number(record, 0, 2) + 1, bytes_number(record, 2, 2)};
    const size_t style = bytes_number(record, 4, 2);
    biff->at = 6;
    if (biff->type == BIFF_NUMBER)
        workbook_put_number(book, sheet, place, as_double(biff_take(biff, 8)), style);
    else if (biff->type == BIFF_SHARED_TEXT)
        workbook_put_shared(book, sheet, place, biff_take(biff, 4));
    else if (biff->type == BIFF_TRUTH)
        workbook_put(book, sheet, place, STORED_TEXT,
                     truth_or_error(bytes_number(record, 6, 1), bytes_number(record, 7, 1)));
    else if (biff->type == BIFF_FORMULA)
        put_formula(book, sheet, biff, place, style);
    else if (biff->type == BIFF_TEXT || biff->type == BIFF_RICH_TEXT)
        put_text_cell(book, sheet, biff, place);
    else
        for (size_t i = 0; 10 + 6 * i <= record.count; i++)
            workbook_put_number(book, sheet, (Place){place.row, place.column + i},
                                short_number(bytes_number(record, 6 + 6 * i, 4)),
                                bytes_number(record, 4 + 6 * i, 2));
}

static bool is_cell(size_t type)
{
    return type == BIFF_NUMBER || type == BIFF_SHARED_TEXT || type == BIFF_SHORT_NUMBER ||
           type == BIFF_SHORT_NUMBERS || type == BIFF_FORMULA || type == BIFF_TEXT ||
           type == BIFF_RICH_TEXT || type == BIFF_TRUTH;
}

/* A chart within the sheet has a beginning, an end and cells of its own. */
static Entry *list_cells(Arena *arena, Workbook *book, Sheet *sheet, size_t *count)
{
    Biff biff = *(const Biff *)book->reader;
    biff.next = sheet->offset;
    Entry *entries = NULL;
    size_t depth = 0;
    for (size_t offset = biff.next; biff_next(&biff); offset = biff.next) {
        const Bytes record = biff.record;
        depth += biff.type == BIFF_BEGIN;
        if (!depth)
            break;
        if (biff.type == BIFF_END && --depth == 0)
            return entries;
        if (depth == 1 && is_cell(biff.type))
            *APPEND(arena, Entry, entries, *count) = (Entry){
                (uint32_t)(bytes_number(record, 0, 2) << 16 | bytes_number(record, 2, 2)), (uint32_t)offset};
        for (size_t at = 2; depth == 1 && biff.type == BIFF_MERGES && at + 8 <= record.count; at += 8)
            workbook_merge(book, sheet,
                           (Merge){bytes_number(record, at + 4, 2), bytes_number(record, at, 2) + 1,
                                   bytes_number(record, at + 2, 2) + 1});
    }
    workbook_refuse(book, DAMAGED);
    return entries;
}

void xls_sheet_fill(Workbook *book, Sheet *sheet, size_t rows)
{
    Arena scratch = {0};
    size_t count = 0, done = 0;
    Entry *const entries = list_cells(&scratch, book, sheet, &count);
    if (entries)
        qsort(entries, count, sizeof *entries, compare_entries);
    for (; entries && done < count && !book->refusal; done++) {
        if (done && entries[done].place >> 16 != entries[done - 1].place >> 16 && --rows == 0)
            break;
        Biff biff = *(const Biff *)book->reader;
        biff.next = entries[done].offset;
        if (biff_next(&biff))
            put_record(book, sheet, &biff);
    }
    sheet->is_whole = done == count;
    arena_free(&scratch);
}
