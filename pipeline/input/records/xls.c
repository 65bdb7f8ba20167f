/* What the sheets of an .xls workbook share. FreeXL, Debian's library for the format, gives every formula as
 * an empty cell, and knows neither merged cells nor hidden sheets. */
#include "pipeline/input/records/readers.h"

#include "pipeline/input/limits.h"
#include "pipeline/input/records/biff.h"
#include "pipeline/input/records/xls_sheet.h"

#include <sys/stat.h>
#include <unistd.h>

enum {
    BIFF_DATE_SYSTEM = 0x22,
    BIFF_PASSWORD = 0x2F,
    BIFF_CODE_PAGE = 0x42,
    BIFF_SHEET = 0x85,
    BIFF_STYLE = 0xE0,
    BIFF_STRINGS = 0xFC,
    BIFF_FORMAT = 0x41E,
    EXCEL_97 = 0x600,
    WESTERN_PAGE = 1252,
    FORMAT_IDS = 1 << 16
};

static const char LOCKED[] = "has a password";

static void read_strings(Workbook *book, Biff *biff, Text *text)
{
    biff_take(biff, 4);
    for (size_t left = biff_take(biff, 4); left > 0 && !book->refusal; left--) {
        text_clear(text);
        if (!biff_text(biff, 2, text))
            return;
        workbook_begin_string(book);
        workbook_extend_string(book, text_string(text), text->length);
    }
}

static void read_sheet(Workbook *book, Biff *biff, Text *name)
{
    const size_t offset = biff_take(biff, 4);
    const bool hidden = biff_take(biff, 1) & 3, has_cells = biff_take(biff, 1) == 0;
    if (has_cells && biff_text(biff, 1, name))
        workbook_add_sheet(book, text_string(name), hidden)->offset = offset;
}

static void read_globals(Workbook *book, Biff *biff)
{
    Arena scratch = {0};
    Text text = {.arena = &scratch};
    bool *const date_formats = NEW(&scratch, bool, FORMAT_IDS);
    for (size_t id = 0; id < 64; id++)
        date_formats[id] = workbook_is_date_id(id);
    while (!book->refusal && biff_next(biff) && biff->type != BIFF_END) {
        const size_t first = bytes_number(biff->record, 0, 2);
        text_clear(&text);
        if (biff->type == BIFF_PASSWORD) {
            workbook_refuse(book, LOCKED);
        } else if (biff->type == BIFF_DATE_SYSTEM) {
            book->from_1904 = first;
        } else if (biff->type == BIFF_CODE_PAGE && biff->code_page && first) {
            biff->code_page = first;
        } else if (biff->type == BIFF_SHEET) {
            read_sheet(book, biff, &text);
        } else if (biff->type == BIFF_STRINGS) {
            read_strings(book, biff, &text);
        } else if (biff->type == BIFF_FORMAT) {
            biff->at = 2;
            date_formats[first] = biff_text(biff, biff->code_page ? 1 : 2, &text) &&
                                  workbook_is_date_format(text_string(&text));
        } else if (biff->type == BIFF_STYLE) {
            *APPEND(book->arena, bool, book->date_styles, book->style_count) =
                date_formats[bytes_number(biff->record, 2, 2)];
        }
    }
    arena_free(&scratch);
}

static Bytes read_stream(Workbook *book)
{
    struct stat status;
    Bytes stream = {0};
    if (fstat(fileno(book->file), &status) != 0 || (size_t)status.st_size > MOST_XLS_BYTES) {
        workbook_refuse(book, "is larger than the limit of 100 MB for .xls");
        return stream;
    }
    Arena scratch = {0};
    uint8_t *const bytes = NEW(&scratch, uint8_t, (size_t)status.st_size);
    const ssize_t got = pread(fileno(book->file), bytes, (size_t)status.st_size, 0);
    const Bytes file = {bytes, got > 0 ? (size_t)got : 0};
    if (!compound_stream(book->arena, file, "Workbook", &stream) &&
        !compound_stream(book->arena, file, "Book", &stream))
        workbook_refuse(book, compound_stream(&scratch, file, "EncryptionInfo", &stream)
                                  ? LOCKED
                                  : "(.xls) is damaged, or a document of another kind");
    arena_free(&scratch);
    return stream;
}

void xls_open(Workbook *book)
{
    Biff *const biff = NEW(book->arena, Biff, 1);
    biff->stream = read_stream(book);
    book->reader = biff;
    book->fill = xls_sheet_fill;
    if (book->refusal || !biff_next(biff) || biff->type != BIFF_BEGIN) {
        workbook_refuse(book, DAMAGED);
        return;
    }
    biff->code_page = biff_take(biff, 2) == EXCEL_97 ? 0 : WESTERN_PAGE;
    read_globals(book, biff);
}
