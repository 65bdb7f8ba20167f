#include "pipeline/input/records/workbook.h"

#include "pipeline/base/names.h"
#include "pipeline/base/number.h"
#include "pipeline/input/cells/calendar.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/records/packed.h"

#include <math.h>
#include <string.h>

enum {
    DAYS_FROM_1900_TO_1904 = 1462,
    LAST_SERIAL = 2958465, /* 31 December 9999 */
    MOST_SHEETS = 10000,
    MOST_MERGES = 2000000,
    LAST_ROW = 1000000000
};

void workbook_refuse(Workbook *book, const char *reason)
{
    book->refusal = book->refusal ? book->refusal : reason;
}

bool workbook_check(Workbook *book, Error *error)
{
    if (book->refusal)
        return FAIL_AT(error, book->path, 0,
                       "this workbook %s. Open it in a spreadsheet and save the table as CSV.",
                       book->refusal);
    return (fflush(book->cells) == 0 && !ferror(book->cells)) || scratch_fail(book->path, error);
}

Sheet *workbook_add_sheet(Workbook *book, const char *name, bool hidden)
{
    if (book->sheet_count >= MOST_SHEETS)
        workbook_refuse(book, "has more sheets or styles than any spreadsheet writes");
    Sheet *const sheet = APPEND(book->arena, Sheet, book->sheets, book->sheet_count);
    *sheet = (Sheet){text_format(book->arena, "%.*s", MOST_NAME_BYTES, name), hidden, .is_whole = !book->fill,
                     .start = book->stored, .end = book->stored};
    return sheet;
}

void workbook_put(Workbook *book, Sheet *sheet, Place place, StoredKind kind, const char *text)
{
    const size_t length = strlen(text);
    if (!length && kind < STORED_STAND_IN)
        return;
    if (place.column >= MOST_COLUMNS)
        workbook_refuse(book, "has a row past the limit of 20,000 columns");
    else if (place.row > LAST_ROW)
        workbook_refuse(book, DAMAGED);
    else if (length > MOST_LINE_BYTES)
        workbook_refuse(book, TOO_LONG_CELL);
    else if (book->stored > MOST_UNPACKED_BYTES)
        workbook_refuse(book, TOO_LARGE_UNPACKED);
    if (book->refusal)
        return;
    const Stored cell = {place.row ? (uint32_t)place.row : 1, (uint32_t)length, (uint16_t)place.column,
                         (uint16_t)kind};
    fwrite(&cell, sizeof cell, 1, book->cells);
    fwrite(text, 1, length, book->cells);
    sheet->stand_ins += kind == STORED_STAND_IN;
    sheet->no_results += kind == STORED_NO_RESULT;
    sheet->end = book->stored += sizeof cell + length;
}

void workbook_put_number(Workbook *book, Sheet *sheet, Place place, double number, size_t style)
{
    const double serial = floor(number + 1e-8) + (book->from_1904 ? DAYS_FROM_1900_TO_1904 : 0);
    if (style < book->style_count && book->date_styles[style] && serial >= 1 && serial <= LAST_SERIAL)
        workbook_put(book, sheet, place, STORED_DATE, calendar_text(calendar_serial((long)serial)).text);
    else if (number == floor(number) && fabs(number) < 1e15)
        workbook_put(book, sheet, place, STORED_NUMBER, number_fixed(number, 0).text);
    else
        workbook_put(book, sheet, place, STORED_NUMBER, number_exact(number).text);
}

void workbook_put_shared(Workbook *book, Sheet *sheet, Place place, size_t index)
{
    if (index < book->string_count)
        workbook_put(book, sheet, place, STORED_TEXT, book->strings.bytes + book->string_starts[index]);
    else
        workbook_refuse(book, DAMAGED);
}

void workbook_put_date(Workbook *book, Sheet *sheet, Place place, const char *time)
{
    const char *const clock = strchr(time, 'T');
    const bool is_dayless = clock && text_starts_with(time, "1899-12-3");
    char text[sizeof "2000-01-01"];
    snprintf(text, sizeof text, "%.*s", is_dayless ? (int)strlen("00:00") : (int)strcspn(time, "T"),
             is_dayless ? clock + 1 : time);
    workbook_put(book, sheet, place, STORED_DATE, text);
}

void workbook_merge(Workbook *book, Sheet *sheet, Merge merge)
{
    if (merge.last_row <= merge.row || merge.column >= MOST_COLUMNS)
        return;
    if (book->merge_count++ > MOST_MERGES)
        workbook_refuse(book, "has more than the limit of two million merged cells");
    else
        *APPEND(book->arena, Merge, sheet->merges, sheet->merge_count) = merge;
}

static bool strings_fit(Workbook *book)
{
    if (book->strings.length + book->string_count * sizeof(uint32_t) > MOST_SHARED_STRING_BYTES)
        workbook_refuse(book, "holds more than the limit of 96 MB of different texts");
    return !book->refusal;
}

void workbook_begin_string(Workbook *book)
{
    if (!strings_fit(book))
        return;
    text_add_char(&book->strings, '\0');
    *APPEND(book->arena, uint32_t, book->string_starts, book->string_count) = (uint32_t)book->strings.length;
}

void workbook_extend_string(Workbook *book, const char *bytes, size_t length)
{
    if (strings_fit(book))
        text_add_bytes(&book->strings, bytes, length);
}

/* It has a day or a year outside its quotes, brackets and escapes. */
bool workbook_is_date_format(const char *code)
{
    if (strcasestr(code, "general") || strcasestr(code, "standard"))
        return false;
    for (; *code; code++) {
        if (*code == '"' || *code == '[')
            code = strchrnul(code + 1, *code == '"' ? '"' : ']');
        else if (strchr("\\_*", *code))
            code++;
        else if (strchr("dDyY", *code) || strncasecmp(code, "mmm", 3) == 0)
            return true;
        if (!*code)
            break;
    }
    return false;
}

bool workbook_is_date_id(size_t id)
{
    return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58);
}

size_t workbook_index(const char *text)
{
    size_t value = 0;
    const size_t digits = strspn(text, "0123456789");
    for (size_t i = 0; i < digits && digits <= 9; i++)
        value = 10 * value + (size_t)(text[i] - '0');
    return digits == 0 || digits > 9 || text[digits] ? NOT_FOUND : value;
}
