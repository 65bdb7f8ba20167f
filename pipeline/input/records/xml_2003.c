/* Excel's XML Spreadsheet 2003, which many servers hand out under the name .xls. */
#include "pipeline/input/records/readers.h"

#include "pipeline/base/names.h"
#include "pipeline/base/number.h"
#include "pipeline/input/records/xml_part.h"

typedef struct Parsing {
    Workbook *book;
    Sheet *sheet; /* NULL outside one */
    Place place;
    size_t next_row, next_column;
    char type; /* the first letter of Number, DateTime, Boolean, String or Error; 0 without data */
    Text value;
    bool in_value, in_comment, formula;
} Parsing;

static void start_cell(Parsing *parsing, const char **attributes)
{
    const size_t index = xml_count(attributes, "Index", 0);
    Place *const place = &parsing->place;
    place->column = index > parsing->next_column ? index - 1 : parsing->next_column;
    parsing->next_column = place->column + 1 + xml_count(attributes, "MergeAcross", 0);
    workbook_merge(parsing->book, parsing->sheet,
                   (Merge){place->column, place->row, place->row + xml_count(attributes, "MergeDown", 0)});
    parsing->formula = *xml_attribute(attributes, "Formula");
    parsing->type = 0;
    text_clear(&parsing->value);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    Parsing *const parsing = context;
    if (text_equal(name, "Worksheet")) {
        parsing->sheet = workbook_add_sheet(parsing->book, xml_attribute(attributes, "Name"), false);
        parsing->next_row = 1;
    } else if (!parsing->sheet || parsing->in_comment) {
        return;
    } else if (text_equal(name, "Row")) {
        const size_t index = xml_count(attributes, "Index", 0);
        parsing->place.row = index > parsing->next_row ? index : parsing->next_row;
        parsing->next_row = parsing->place.row + 1 + xml_count(attributes, "Span", 0);
        parsing->next_column = 0;
    } else if (text_equal(name, "Cell")) {
        start_cell(parsing, attributes);
    } else if (text_equal(name, "Data") || text_equal(name, "Visible")) {
        parsing->type = *xml_attribute(attributes, "Type");
        parsing->in_value = true;
        text_clear(&parsing->value);
    } else {
        parsing->in_comment = text_equal(name, "Comment");
    }
}

static void end_cell(const Parsing *parsing)
{
    Workbook *const book = parsing->book;
    const char *const value = text_string(&parsing->value);
    double number = 0;
    if (parsing->formula && !*value && parsing->type != 'S')
        workbook_put(book, parsing->sheet, parsing->place, STORED_NO_RESULT, "");
    else if (parsing->type == 'N' && number_parse(value, &number))
        workbook_put_number(book, parsing->sheet, parsing->place, number, NOT_FOUND);
    else if (parsing->type == 'D')
        workbook_put_date(book, parsing->sheet, parsing->place, value);
    else
        workbook_put(book, parsing->sheet, parsing->place, STORED_TEXT,
                     parsing->type != 'B'     ? value
                     : text_equal(value, "0") ? "FALSE"
                                              : "TRUE");
}

static void on_end(void *context, const char *name)
{
    Parsing *const parsing = context;
    parsing->in_comment &= !text_equal(name, "Comment");
    parsing->in_value &= !text_equal(name, "Data") && !text_equal(name, "Visible");
    if (!parsing->sheet)
        return;
    if (text_equal(name, "Cell"))
        end_cell(parsing);
    else if (text_equal(name, "Visible"))
        parsing->sheet->hidden = text_ends_with(text_string(&parsing->value), "Hidden");
    else if (text_equal(name, "Worksheet"))
        parsing->sheet = NULL;
}

static void on_text(void *context, const char *bytes, size_t length)
{
    Parsing *const parsing = context;
    if (parsing->in_value)
        xml_collect(parsing->book, &parsing->value, bytes, length);
}

void xml_2003_open(Workbook *book)
{
    Arena scratch = {0};
    Parsing parsing = {book, .value = {.arena = &scratch}};
    xml_part_parse(book, NULL, &(XmlHandlers){on_start, on_end, on_text}, &parsing, NULL);
    arena_free(&scratch);
}
