/* OpenDocument spreadsheets, zipped or flat. */
#include "pipeline/input/records/readers.h"

#include "pipeline/base/names.h"
#include "pipeline/base/number.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/records/xml_part.h"

#include <math.h>
#include <string.h>

enum {
    MOST_HIDING_STYLES = 1000
};

/* A row is kept until it ends, since it may stand for several. */
typedef struct RowCell {
    size_t column, times;
    StoredKind kind;
    double number;
    const char *text;
} RowCell;

typedef struct Parsing {
    Workbook *book;
    Sheet *sheet;  /* NULL outside one */
    size_t hiding; /* the depth within a note, a drawing or an inner table */
    Text style;
    Names hiding_styles;
    bool in_spreadsheet;

    Arena row_arena;
    RowCell *cells, cell;
    size_t count, row_times, row_bytes;
    Place place;
    Text shown; /* the cell's paragraphs */
    size_t paragraphs;
    bool in_cell, formula;
} Parsing;

static void start_cell(Parsing *parsing, const char **attributes)
{
    const char *const date = xml_attribute(attributes, "date-value");
    const char *const truth = xml_attribute(attributes, "boolean-value");
    const char *const text = *date    ? date
                             : *truth ? (text_equal(truth, "true") ? "TRUE" : "FALSE")
                                      : xml_attribute(attributes, "string-value");
    RowCell *const cell = &parsing->cell;
    *cell = (RowCell){parsing->place.column, xml_count(attributes, "number-columns-repeated", 1),
                      *date ? STORED_DATE : STORED_TEXT, NAN,
                      *text ? text_copy(&parsing->row_arena, text) : NULL};
    parsing->row_bytes += strlen(text);
    if (number_parse(xml_attribute(attributes, "value"), &cell->number))
        cell->kind = STORED_NUMBER;
    parsing->formula = *xml_attribute(attributes, "formula");
    if (parsing->formula && !*xml_attribute(attributes, "value-type"))
        cell->kind = STORED_NO_RESULT;
    workbook_merge(parsing->book, parsing->sheet,
                   (Merge){cell->column, parsing->place.row,
                           parsing->place.row + xml_count(attributes, "number-rows-spanned", 1) - 1});
    parsing->place.column += cell->times;
    parsing->in_cell = true;
    text_clear(&parsing->shown);
}

static void start_in_sheet(Parsing *parsing, const char *name, const char **attributes)
{
    if (parsing->hiding || text_equal(name, "annotation") || text_equal(name, "table") ||
        text_equal(name, "shapes") || text_equal(name, "frame") || text_equal(name, "custom-shape") ||
        text_equal(name, "covered-table-cell")) {
        if (!parsing->hiding++ && text_equal(name, "covered-table-cell"))
            parsing->place.column += xml_count(attributes, "number-columns-repeated", 1);
    } else if (text_equal(name, "table-row")) {
        parsing->row_times = xml_count(attributes, "number-rows-repeated", 1);
        parsing->place.column = 0;
    } else if (text_equal(name, "table-cell")) {
        start_cell(parsing, attributes);
    } else if (text_equal(name, "p") || text_equal(name, "s") || text_equal(name, "tab") ||
               text_equal(name, "line-break")) {
        parsing->paragraphs += text_equal(name, "p");
        parsing->cell.kind = parsing->cell.kind == STORED_NO_RESULT ? STORED_TEXT : parsing->cell.kind;
        if (parsing->shown.length)
            xml_collect(parsing->book, &parsing->shown, " ", 1);
    }
}

static void on_start(void *context, const char *name, const char **attributes)
{
    Parsing *const parsing = context;
    parsing->in_spreadsheet |= text_equal(name, "spreadsheet");
    if (parsing->sheet) {
        start_in_sheet(parsing, name, attributes);
    } else if (text_equal(name, "style")) {
        text_clear(&parsing->style);
        text_add_format(&parsing->style, "%.*s", MOST_NAME_BYTES, xml_attribute(attributes, "name"));
    } else if (text_equal(name, "table-properties")) {
        if (text_equal(xml_attribute(attributes, "display"), "false") &&
            parsing->hiding_styles.count < MOST_HIDING_STYLES)
            names_add(&parsing->hiding_styles, text_string(&parsing->style));
    } else if (text_equal(name, "table") && parsing->in_spreadsheet) {
        parsing->sheet =
            workbook_add_sheet(parsing->book, xml_attribute(attributes, "name"),
                               names_has(&parsing->hiding_styles, xml_attribute(attributes, "style-name")));
        parsing->place = (Place){1, 0};
    }
}

static void end_cell(Parsing *parsing)
{
    RowCell cell = parsing->cell;
    const char *const shown = text_string(&parsing->shown);
    parsing->in_cell = false;
    /* A formula that failed has the value 0, and shows #DIV/0! or Err:502. */
    if (parsing->formula && ((shown[0] == '#' && shown[1] != '#') || text_starts_with(shown, "Err:")))
        cell.kind = STORED_TEXT;
    if ((cell.kind == STORED_TEXT && !cell.text && !*shown) || !cell.times)
        return;
    cell.text = cell.text ? cell.text : text_copy(&parsing->row_arena, shown);
    parsing->row_bytes += parsing->shown.length + 1;
    *APPEND(&parsing->row_arena, RowCell, parsing->cells, parsing->count) = cell;
}

static void put_cell(const Parsing *parsing, const RowCell *cell, Place place)
{
    if (cell->kind == STORED_NUMBER)
        workbook_put_number(parsing->book, parsing->sheet, place, cell->number, NOT_FOUND);
    else if (cell->kind == STORED_DATE)
        workbook_put_date(parsing->book, parsing->sheet, place, cell->text);
    else
        workbook_put(parsing->book, parsing->sheet, place, cell->kind, cell->text);
}

static void end_row(Parsing *parsing)
{
    size_t filled = 0;
    for (size_t i = 0; i < parsing->count; i++)
        filled += parsing->cells[i].times;
    if (parsing->row_times > 1 && filled > MOST_CELLS / parsing->row_times)
        workbook_refuse(parsing->book, "repeats a row past the limit of four million cells");
    for (size_t row = 0; filled && row < parsing->row_times && !parsing->book->refusal; row++)
        for (const RowCell *cell = parsing->cells; cell < parsing->cells + parsing->count; cell++)
            for (size_t i = 0; i < cell->times && !parsing->book->refusal; i++)
                put_cell(parsing, cell, (Place){parsing->place.row + row, cell->column + i});
    parsing->place.row += parsing->row_times;
}

static void forget_row(Parsing *parsing)
{
    arena_free(&parsing->row_arena);
    parsing->cells = NULL;
    parsing->count = parsing->row_bytes = 0;
    parsing->in_cell = false;
}

static void on_end(void *context, const char *name)
{
    Parsing *const parsing = context;
    if (parsing->hiding) {
        parsing->hiding--;
    } else if (text_equal(name, "p")) {
        parsing->paragraphs -= parsing->paragraphs > 0;
    } else if (text_equal(name, "table-cell") && parsing->in_cell) {
        end_cell(parsing);
    } else if (text_equal(name, "table-row") && parsing->sheet) {
        end_row(parsing);
        forget_row(parsing);
    } else if (text_equal(name, "table")) {
        forget_row(parsing);
        parsing->sheet = NULL;
    }
    if (parsing->row_bytes > 2 * MOST_LINE_BYTES)
        workbook_refuse(parsing->book, TOO_LONG_CELL);
}

static void on_text(void *context, const char *bytes, size_t length)
{
    Parsing *const parsing = context;
    if (parsing->in_cell && parsing->paragraphs && !parsing->hiding)
        xml_collect(parsing->book, &parsing->shown, bytes, length);
}

static bool open_part(Workbook *book, const char *name)
{
    Arena scratch = {0};
    Parsing parsing = {book, .style = {.arena = &scratch}, .hiding_styles = {&scratch},
                       .shown = {.arena = &scratch}};
    const bool found = xml_part_parse(book, name, &(XmlHandlers){on_start, on_end, on_text}, &parsing, NULL);
    arena_free(&parsing.row_arena);
    arena_free(&scratch);
    return found;
}

bool ods_open(Workbook *book)
{
    return open_part(book, "content.xml");
}

void flat_ods_open(Workbook *book)
{
    open_part(book, NULL);
}
