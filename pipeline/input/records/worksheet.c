#include "pipeline/input/records/worksheet.h"

#include "pipeline/input/cells/spelling.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/records/cell_list.h"
#include "pipeline/input/records/packed.h"

#include <stdlib.h>
#include <string.h>

static const char NO_RESULT[] = "formula without a result";
static const char LABEL_WORDS[] = "year|jahr|annee|ano|month|monat|mois|mes|quarter|week|season|area|zone|"
                                  "station|division|subdivision|rectangle|code|id|trip|haul";

/* What a column repeats in the rows that a merged cell covers. */
typedef struct Above {
    size_t last_row;
    Text text;
    bool typed;
    bool in_data;  /* the merged cell's row has numbers */
    bool is_label; /* the last text in the column names one of labels */
} Above;

typedef struct Pending {
    Stored stored;
    size_t start; /* of its text */
} Pending;

struct Worksheet {
    Workbook *book;
    const Sheet *sheet;
    size_t left; /* bytes of the sheet */
    Stored next; /* row 0 if there is none */
    Pending *row;
    size_t count;
    Text texts;
    bool has_numbers;
    Above *above;
    size_t above_count, next_merge;
    CellList list;
};

static int compare_merges(const void *left, const void *right)
{
    const Merge *const a = left, *const b = right;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                            : (a->column > b->column) - (a->column < b->column);
}

static bool read_bytes(Worksheet *sheet, void *bytes, size_t count)
{
    sheet->left -= count;
    return fread(bytes, 1, count, sheet->book->cells) == count;
}

static bool read_next(Worksheet *sheet)
{
    sheet->next.row = 0;
    return !sheet->left || read_bytes(sheet, &sheet->next, sizeof sheet->next);
}

bool worksheet_open(Arena *arena, Workbook *book, size_t sheet, size_t rows, Worksheet **worksheet,
                    Error *error)
{
    Sheet *const own = &book->sheets[sheet];
    if (!own->is_whole && fseeko(book->cells, 0, SEEK_END) == 0) {
        own->start = own->end = book->stored;
        own->merge_count = own->stand_ins = own->no_results = 0;
        own->merges = NULL;
        book->fill(book, own, rows);
    }
    if (!workbook_check(book, error))
        return false;
    Worksheet *const opened = *worksheet = NEW(arena, Worksheet, 1);
    *opened = (Worksheet){book,
                          own,
                          own->end - own->start,
                          .row = NEW(arena, Pending, MOST_COLUMNS),
                          .texts = {.arena = arena},
                          .list = {.bytes = {.arena = arena}}};
    if (own->merges)
        qsort(own->merges, own->merge_count, sizeof(Merge), compare_merges);
    for (size_t i = 0; own->merges && i < own->merge_count; i++)
        if (own->merges[i].column >= opened->above_count)
            opened->above_count = own->merges[i].column + 1;
    opened->above = NEW(arena, Above, opened->above_count);
    for (size_t i = 0; i < opened->above_count; i++)
        opened->above[i].text.arena = arena;
    return (fseeko(book->cells, (off_t)own->start, SEEK_SET) == 0 && read_next(opened)) ||
           scratch_fail(book->path, error);
}

/* Of two cells in one place, the first stands. */
static bool read_row(Worksheet *sheet)
{
    const size_t row = sheet->next.row;
    sheet->count = sheet->texts.length = 0;
    sheet->has_numbers = false;
    while (sheet->next.row == row) {
        const Stored cell = sheet->next;
        const bool is_kept = (!sheet->count || cell.column > sheet->row[sheet->count - 1].stored.column) &&
                             sheet->texts.length <= 2 * MOST_LINE_BYTES;
        if (is_kept)
            sheet->row[sheet->count++] = (Pending){cell, sheet->texts.length};
        char piece[256];
        for (size_t left = cell.length, size = 0; left > 0; left -= size) {
            size = left < sizeof piece ? left : sizeof piece;
            if (!read_bytes(sheet, piece, size))
                return false;
            text_add_bytes(&sheet->texts, piece, is_kept ? size : 0);
        }
        text_add_bytes(&sheet->texts, "", is_kept);
        sheet->has_numbers |=
            cell.kind != STORED_TEXT || !cell.length ||
            (is_kept &&
             !strpbrk(sheet->texts.bytes + sheet->row[sheet->count - 1].start,
                      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") &&
             strpbrk(sheet->texts.bytes + sheet->row[sheet->count - 1].start, "0123456789"));
        if (!read_next(sheet))
            return false;
    }
    return true;
}

/* A name, a date or a year holds for each row that it covers. An amount is one for all of them, and would
 * count several times. */
static bool is_repeated(const Worksheet *sheet, size_t at, const char *text)
{
    const Stored *const cell = &sheet->row[at].stored;
    if (cell->kind == STORED_DATE)
        return true;
    if (cell->kind > STORED_DATE || cell->length > MOST_NAME_BYTES)
        return false;
    if (cell->kind == STORED_TEXT && text[strspn(text, "0123456789., ")])
        return true;
    const size_t whole = workbook_index(text);
    return at + 1 < sheet->count &&
           (at == 0 || sheet->above[cell->column].is_label || (whole >= 1900 && whole <= 2100));
}

static void note_merge(Worksheet *sheet, size_t at, const char *text)
{
    const Stored *const cell = &sheet->row[at].stored;
    const Merge here = {cell->column, cell->row};
    const Merge *const merges = sheet->sheet->merges;
    Above *const above = &sheet->above[cell->column];
    while (sheet->next_merge < sheet->sheet->merge_count &&
           compare_merges(&merges[sheet->next_merge], &here) < 0)
        sheet->next_merge++;
    if (sheet->next_merge < sheet->sheet->merge_count && !compare_merges(&merges[sheet->next_merge], &here) &&
        is_repeated(sheet, at, text)) {
        above->last_row = merges[sheet->next_merge].last_row;
        above->typed = cell->kind == STORED_NUMBER;
        above->in_data = sheet->has_numbers;
        text_clear(&above->text);
        text_add(&above->text, text);
    }
    if (cell->kind == STORED_TEXT && !sheet->has_numbers) {
        const Phrase phrase = spelling_phrase(text);
        above->is_label = spelling_match(&phrase, LABEL_WORDS);
    }
}

/* A header that is merged over two rows is not repeated, so that a row of units stays one. */
static void fill_up_to(Worksheet *sheet, size_t row, size_t column, bool to_the_end)
{
    for (size_t i = sheet->list.count; i < column && !sheet->list.overfull; i++) {
        const Above *const above = i < sheet->above_count ? &sheet->above[i] : NULL;
        const bool covered = above && row <= above->last_row && (above->in_data || sheet->has_numbers);
        while ((covered || to_the_end) && sheet->list.count < i + !covered && !sheet->list.overfull)
            cell_list_add(&sheet->list, "", 0, false);
        if (covered)
            cell_list_add(&sheet->list, text_string(&above->text), above->text.length, above->typed);
    }
}

ReadStep worksheet_next(Worksheet *worksheet, Record *record, Error *error)
{
    const size_t row = worksheet->next.row;
    if (!row)
        return STEP_END;
    if (!read_row(worksheet)) {
        scratch_fail(worksheet->book->path, error);
        return STEP_FAILED;
    }
    cell_list_clear(&worksheet->list);
    for (size_t i = 0; i < worksheet->count; i++) {
        const Stored *const cell = &worksheet->row[i].stored;
        const bool lacks = cell->kind == STORED_NO_RESULT ||
                           (cell->kind == STORED_STAND_IN && !worksheet->sheet->has_results);
        const char *const text = lacks ? NO_RESULT : worksheet->texts.bytes + worksheet->row[i].start;
        fill_up_to(worksheet, row, cell->column, true);
        cell_list_add(&worksheet->list, text, strlen(text),
                      !lacks && *text && (cell->kind == STORED_NUMBER || cell->kind == STORED_STAND_IN));
        if (cell->column < worksheet->above_count)
            note_merge(worksheet, i, text);
    }
    fill_up_to(worksheet, row, worksheet->above_count, false);
    cell_list_finish(&worksheet->list);
    return cell_list_record(&worksheet->list, worksheet->book->path, row, record, error);
}
