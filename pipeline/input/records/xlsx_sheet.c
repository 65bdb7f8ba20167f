#include "pipeline/input/records/xlsx_sheet.h"

#include "pipeline/base/names.h"
#include "pipeline/base/number.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/records/code_page.h"
#include "pipeline/input/records/formula.h"
#include "pipeline/input/records/xml_part.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    ESCAPE_SIZE = sizeof "_x0020_" - 1
};

typedef struct Parsing {
    Workbook *book;
    Sheet *sheet;
    size_t rows_left;
    Place place;
    size_t next_column;
    char type; /* n for a number, s for a shared string, b for a truth, d for a date, else t */
    size_t style;
    Text value, code;
    double *numbers; /* of the row, for formulas */
    size_t number_count;
    bool in_value, in_code, in_phonetics, formula, enough;
} Parsing;

void xlsx_unescape(char *text)
{
    char *out = strstr(text, "_x");
    if (!out)
        return;
    for (const char *in = out; *in;) {
        if (in[0] == '_' && in[1] == 'x' && strspn(in + 2, "0123456789abcdefABCDEF") == 4 && in[6] == '_') {
            out += code_page_encode((uint32_t)strtoul(in + 2, NULL, 16), out);
            in += ESCAPE_SIZE;
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
}

/* From a reference such as "AB12". */
static Place place_of(const char *reference, size_t column_otherwise)
{
    size_t column = 0;
    for (; isupper((unsigned char)*reference) && column <= MOST_COLUMNS; reference++)
        column = 26 * column + (size_t)(*reference - 'A' + 1);
    return (Place){strtoul(reference, NULL, 10), column > 0 ? column - 1 : column_otherwise};
}

static void start_cell(Parsing *parsing, const char **attributes)
{
    const char *const type = xml_attribute(attributes, "t");
    parsing->type = (char)(!*type ? 'n' : type[1] ? 't' : *type);
    parsing->style = xml_count(attributes, "s", NOT_FOUND);
    parsing->place.column = place_of(xml_attribute(attributes, "r"), parsing->place.column).column;
    parsing->formula = false;
    text_clear(&parsing->value);
    text_clear(&parsing->code);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    Parsing *const parsing = context;
    parsing->in_value = text_equal(name, "v") || text_equal(name, "t");
    parsing->in_code = text_equal(name, "f");
    if (text_equal(name, "c")) {
        start_cell(parsing, attributes);
    } else if (text_equal(name, "row")) {
        const size_t row = xml_count(attributes, "r", 0);
        parsing->rows_left -= parsing->next_column > 0;
        parsing->enough = parsing->rows_left == 0;
        parsing->place = (Place){row > parsing->place.row ? row : parsing->place.row + 1, 0};
        parsing->next_column = parsing->number_count = 0;
    } else if (text_equal(name, "mergeCell")) {
        const char *const range = xml_attribute(attributes, "ref"), *const colon = strchr(range, ':');
        const Place top = place_of(range, 0);
        workbook_merge(parsing->book, parsing->sheet,
                       (Merge){top.column, top.row, colon ? place_of(colon + 1, 0).row : 0});
    } else {
        parsing->formula |= parsing->in_code;
        parsing->in_phonetics |= text_equal(name, "rPh");
    }
}

static void keep_number(Parsing *parsing, size_t column, double number)
{
    while (parsing->number_count <= column && column < MOST_COLUMNS) {
        parsing->numbers[parsing->number_count] = parsing->number_count == column ? number : NAN;
        parsing->number_count++;
    }
}

/* A program that is no spreadsheet writes formulas without working them out, with 0 or nothing for a result.
 */
static void put_doubtful(Parsing *parsing, Place place, const char *value)
{
    keep_number(parsing, place.column, INFINITY);
    const RowValues row = {place.row, parsing->numbers, parsing->number_count};
    const double number =
        *value && parsing->sheet->has_results ? 0 : formula_value(text_string(&parsing->code), &row);
    if (isnan(number)) {
        workbook_put(parsing->book, parsing->sheet, place, *value ? STORED_STAND_IN : STORED_NO_RESULT,
                     value);
    } else if (place.column < MOST_COLUMNS) {
        parsing->numbers[place.column] = number;
        workbook_put_number(parsing->book, parsing->sheet, place, number, parsing->style);
    }
}

static void end_cell(Parsing *parsing)
{
    Workbook *const book = parsing->book;
    Sheet *const sheet = parsing->sheet;
    const Place place = parsing->place;
    const char *const value = text_string(&parsing->value);
    double number = 0;
    parsing->place.column++;
    if (!*value && (!parsing->formula || parsing->type == 't'))
        return;
    if (place.column < parsing->next_column)
        workbook_refuse(book, "has its cells out of order");
    parsing->next_column = place.column + 1;
    if (parsing->formula && (!*value || (parsing->type == 'n' && text_equal(value, "0")))) {
        put_doubtful(parsing, place, value);
        return;
    }
    sheet->has_results |= parsing->formula;
    if (parsing->type == 's') {
        workbook_put_shared(book, sheet, place, workbook_index(value));
    } else if (parsing->type == 'b') {
        workbook_put(book, sheet, place, STORED_TEXT, text_equal(value, "0") ? "FALSE" : "TRUE");
    } else if (parsing->type == 'd') {
        workbook_put_date(book, sheet, place, value);
    } else if (parsing->type == 'n' && number_parse(value, &number)) {
        keep_number(parsing, place.column, number);
        workbook_put_number(book, sheet, place, number, parsing->style);
    } else {
        xlsx_unescape(parsing->value.bytes);
        workbook_put(book, sheet, place, STORED_TEXT, value);
    }
}

static void on_end(void *context, const char *name)
{
    Parsing *const parsing = context;
    parsing->in_value = parsing->in_code = false;
    if (text_equal(name, "c"))
        end_cell(parsing);
    else if (text_equal(name, "rPh"))
        parsing->in_phonetics = false;
}

static void on_text(void *context, const char *bytes, size_t length)
{
    Parsing *const parsing = context;
    if (parsing->in_value && !parsing->in_phonetics)
        xml_collect(parsing->book, &parsing->value, bytes, length);
    else if (parsing->in_code)
        xml_collect(parsing->book, &parsing->code, bytes, length);
}

void xlsx_sheet_fill(Workbook *book, Sheet *sheet, size_t rows)
{
    Arena scratch = {0};
    Parsing parsing = {book,
                       sheet,
                       rows,
                       .value = {.arena = &scratch},
                       .code = {.arena = &scratch},
                       .numbers = NEW(&scratch, double, MOST_COLUMNS)};
    if (!xml_part_parse(book, sheet->part, &(XmlHandlers){on_start, on_end, on_text}, &parsing,
                        &parsing.enough))
        workbook_refuse(book, DAMAGED);
    sheet->is_whole = !parsing.enough;
    arena_free(&scratch);
}
