/* What the sheets of an .xlsx workbook share: their list, the strings, the formats and the date system. */
#include "pipeline/input/records/readers.h"

#include "pipeline/base/names.h"
#include "pipeline/input/records/xlsx_sheet.h"
#include "pipeline/input/records/xml_part.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_ENTRIES = 1 << 17 /* sheets, links or styles; Excel allows 65,490 styles */
};

typedef struct Loader {
    Workbook *book;
    size_t entries;
    const char *folder; /* of the part whose links are read, with its "/" */
    Names link_ids;
    const char **link_targets;
    const char *book_part, *strings_part, *styles_part;
    Names date_formats;
    bool is_workbook, was_computed;
    bool in_cell_styles, in_text, in_phonetics;
} Loader;

/* Counts an entry and what it will take up against the limit. */
static bool admit(Loader *loader, const char **attributes)
{
    for (loader->entries++; *attributes; attributes++)
        loader->entries += strlen(*attributes) / 256;
    if (loader->entries > MOST_ENTRIES)
        workbook_refuse(loader->book, "has more sheets or styles than any spreadsheet writes");
    return loader->entries <= MOST_ENTRIES;
}

/* A link's target as a member's name: without ".", ".." and escapes such as %20. */
static const char *resolve(Arena *arena, const char *folder, const char *target)
{
    char *const path = text_format(arena, "%s%s", *target == '/' || *target == '\\' ? "" : folder, target);
    char *out = path;
    for (const char *in = path; *in;) {
        const size_t length = strcspn(in, "/\\");
        const char *const end = in + length, *const next = end + (*end != '\0');
        if (length == 2 && in[0] == '.' && in[1] == '.') {
            while (out > path && *--out != '/')
                continue;
        } else if (length > (*in == '.')) {
            if (out > path)
                *out++ = '/';
            while (in < end) {
                const bool escaped =
                    *in == '%' && isxdigit((unsigned char)in[1]) && isxdigit((unsigned char)in[2]);
                *out++ = (char)(escaped ? strtol((const char[]){in[1], in[2], 0}, NULL, 16) : *in);
                in += escaped ? 3 : 1;
            }
        }
        in = next;
    }
    *out = '\0';
    return path;
}

static void on_link(void *context, const char *name, const char **attributes)
{
    Loader *const loader = context;
    Arena *const arena = loader->book->arena;
    if (!text_equal(name, "Relationship") || !admit(loader, attributes))
        return;
    const char *const type = xml_attribute(attributes, "Type");
    const char *const target = resolve(arena, loader->folder, xml_attribute(attributes, "Target"));
    size_t count = loader->link_ids.count;
    if (text_ends_with(type, "/officeDocument") && strlen(target) < 256)
        loader->book_part = target;
    else if (text_ends_with(type, "/sharedStrings"))
        loader->strings_part = target;
    else if (text_ends_with(type, "/styles"))
        loader->styles_part = target;
    else if (text_ends_with(type, "/worksheet") &&
             names_add(&loader->link_ids, xml_attribute(attributes, "Id")) == count)
        *APPEND(arena, const char *, loader->link_targets, count) = target;
}

static bool is_set(const char **attributes, const char *name)
{
    return text_equal(xml_attribute(attributes, name), "1") ||
           text_equal(xml_attribute(attributes, name), "true");
}

static void on_book(void *context, const char *name, const char **attributes)
{
    Loader *const loader = context;
    Workbook *const book = loader->book;
    loader->is_workbook |= text_equal(name, "workbook");
    book->from_1904 |= text_equal(name, "workbookPr") && is_set(attributes, "date1904");
    loader->was_computed |= text_equal(name, "calcPr") && !is_set(attributes, "fullCalcOnLoad");
    if (!text_equal(name, "sheet") || !admit(loader, attributes))
        return;
    const size_t link = names_find(&loader->link_ids, xml_attribute(attributes, "id"));
    char *const title = text_copy(book->arena, xml_attribute(attributes, "name"));
    xlsx_unescape(title);
    if (link != NOT_FOUND)
        workbook_add_sheet(book, title, strcasestr(xml_attribute(attributes, "state"), "hidden"))->part =
            loader->link_targets[link];
}

static void on_style(void *context, const char *name, const char **attributes)
{
    Loader *const loader = context;
    Workbook *const book = loader->book;
    const char *const format = xml_attribute(attributes, "numFmtId");
    if (text_equal(name, "cellXfs"))
        loader->in_cell_styles = true;
    if (text_equal(name, "numFmt") && workbook_is_date_format(xml_attribute(attributes, "formatCode")) &&
        admit(loader, attributes))
        names_add(&loader->date_formats, format);
    if (text_equal(name, "xf") && loader->in_cell_styles && admit(loader, attributes))
        *APPEND(book->arena, bool, book->date_styles, book->style_count) =
            workbook_is_date_id(workbook_index(format)) || names_has(&loader->date_formats, format);
}

static void on_style_end(void *context, const char *name)
{
    if (text_equal(name, "cellXfs"))
        ((Loader *)context)->in_cell_styles = false;
}

static void on_string(void *context, const char *name, __attribute__((unused)) const char **attributes)
{
    Loader *const loader = context;
    loader->in_text = text_equal(name, "t");
    loader->in_phonetics |= text_equal(name, "rPh");
    if (text_equal(name, "si"))
        workbook_begin_string(loader->book);
}

static void on_string_end(void *context, const char *name)
{
    Loader *const loader = context;
    loader->in_text = false;
    loader->in_phonetics &= !text_equal(name, "rPh");
}

static void on_string_text(void *context, const char *bytes, size_t length)
{
    const Loader *const loader = context;
    if (loader->in_text && !loader->in_phonetics)
        workbook_extend_string(loader->book, bytes, length);
}

static void load(Loader *loader, const char *name, const XmlHandlers *handlers)
{
    if (name && !xml_part_parse(loader->book, name, handlers, loader, NULL))
        workbook_refuse(loader->book, DAMAGED);
}

bool xlsx_open(Workbook *book)
{
    Arena *const arena = book->arena;
    Loader loader = {book, .folder = "", .link_ids = {arena}, .book_part = "xl/workbook.xml",
                     .date_formats = {arena}};
    xml_part_parse(book, "_rels/.rels", &(XmlHandlers){on_link}, &loader, NULL);
    const char *const part = loader.book_part, *const slash = strrchr(part, '/');
    const char *const name = slash ? slash + 1 : part;
    loader.folder = text_copy_bytes(arena, part, (size_t)(name - part));
    if (text_ends_with(part, ".bin"))
        workbook_refuse(book, "is a binary one (.xlsb)");
    if (!xml_part_parse(book, text_format(arena, "%s_rels/%s.rels", loader.folder, name),
                        &(XmlHandlers){on_link}, &loader, NULL))
        return book->refusal;
    book->fill = xlsx_sheet_fill;
    load(&loader, part, &(XmlHandlers){on_book});
    if (!loader.is_workbook)
        workbook_refuse(book, "is a document of another kind");
    load(&loader, loader.styles_part, &(XmlHandlers){on_style, on_style_end});
    load(&loader, loader.strings_part, &(XmlHandlers){on_string, on_string_end, on_string_text});
    for (size_t i = 0; i < book->string_count; i++)
        xlsx_unescape(book->strings.bytes + book->string_starts[i]);
    for (size_t i = 0; i < book->sheet_count; i++)
        book->sheets[i].has_results = loader.was_computed;
    return true;
}
