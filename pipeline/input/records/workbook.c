#include "pipeline/input/records/workbook.h"

#include "pipeline/base/names.h"
#include "pipeline/input/limits.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_ENTRIES = 1 << 17 /* sheets, links or styles; Excel allows 65,490 styles */
};

typedef struct Loader {
    Workbook *book;
    XmlPart part;
    size_t entries;
    Names link_ids;
    const char **link_targets;
    const char *strings_part, *styles_part;
    Names date_formats;
    bool in_cell_styles, in_text, in_phonetics;
} Loader;

size_t workbook_index(const char *text)
{
    size_t value = 0;
    const size_t digits = strspn(text, "0123456789");
    for (size_t i = 0; i < digits && digits <= 9; i++)
        value = 10 * value + (size_t)(text[i] - '0');
    return digits == 0 || digits > 9 || text[digits] ? NOT_FOUND : value;
}

void workbook_unescape(char *text)
{
    for (char *at = strstr(text, "_x00"); at; at = strstr(at + 1, "_x00"))
        if ((at[4] == '0' || at[4] == '1') && isxdigit((unsigned char)at[5]) && at[6] == '_')
            memset(at, ' ', 7);
}

/* Counts an entry and what it will take up against the limit. */
static bool admit(Loader *loader, const char **attributes)
{
    for (loader->entries++; *attributes; attributes++)
        loader->entries += strlen(*attributes) / 256;
    if (loader->entries > MOST_ENTRIES)
        xml_part_refuse(&loader->part, "has more sheets or styles than any spreadsheet writes");
    return loader->entries <= MOST_ENTRIES;
}

static void on_link(void *context, const char *name, const char **attributes)
{
    Loader *const loader = context;
    Arena *const arena = loader->book->arena;
    if (!text_equal(name, "Relationship") || !admit(loader, attributes))
        return;
    const char *const type = xml_attribute(attributes, "Type");
    const char *target = xml_attribute(attributes, "Target");
    target = target[0] == '/' ? text_copy(arena, target + 1) : text_format(arena, "xl/%s", target);
    size_t count = loader->link_ids.count;
    if (text_ends_with(type, "/sharedStrings"))
        loader->strings_part = target;
    else if (text_ends_with(type, "/styles"))
        loader->styles_part = target;
    else if (text_ends_with(type, "/worksheet") &&
             names_add(&loader->link_ids, xml_attribute(attributes, "Id")) == count)
        *APPEND(arena, const char *, loader->link_targets, count) = target;
}

static void on_book(void *context, const char *name, const char **attributes)
{
    Loader *const loader = context;
    Workbook *const book = loader->book;
    if (text_equal(name, "workbookPr")) {
        const char *const system = xml_attribute(attributes, "date1904");
        book->from_1904 |= text_equal(system, "1") || text_equal(system, "true");
    }
    if (!text_equal(name, "sheet") || !admit(loader, attributes))
        return;
    const size_t link = names_find(&loader->link_ids, xml_attribute(attributes, "id"));
    if (link != NOT_FOUND)
        *APPEND(book->arena, Sheet, book->sheets, book->sheet_count) =
            (Sheet){text_copy(book->arena, xml_attribute(attributes, "name")), loader->link_targets[link],
                    strcasestr(xml_attribute(attributes, "state"), "hidden") != NULL};
}

/* A format shows a date if it has a day or a year outside its quotes, brackets and escapes. */
static bool is_date_format(const char *code)
{
    if (strcasestr(code, "general") || strcasestr(code, "standard"))
        return false;
    for (; *code; code++) {
        if (*code == '"' || *code == '[')
            code = strchrnul(code + 1, *code == '"' ? '"' : ']');
        else if (strchr("\\_*", *code))
            code++;
        else if (strchr("dDyY", *code) || strncmp(code, "mmm", 3) == 0)
            return true;
        if (!*code)
            break;
    }
    return false;
}

static void on_style(void *context, const char *name, const char **attributes)
{
    Loader *const loader = context;
    Workbook *const book = loader->book;
    const char *const format = xml_attribute(attributes, "numFmtId");
    if (text_equal(name, "cellXfs"))
        loader->in_cell_styles = true;
    if (text_equal(name, "numFmt") && is_date_format(xml_attribute(attributes, "formatCode")) &&
        admit(loader, attributes))
        names_add(&loader->date_formats, format);
    if (text_equal(name, "xf") && loader->in_cell_styles && admit(loader, attributes)) {
        const size_t id = workbook_index(format);
        const bool built_in =
            (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58);
        *APPEND(book->arena, bool, book->date_styles, book->style_count) =
            built_in || names_has(&loader->date_formats, format);
    }
}

static void on_style_end(void *context, const char *name)
{
    if (text_equal(name, "cellXfs"))
        ((Loader *)context)->in_cell_styles = false;
}

static bool strings_fit(Loader *loader)
{
    const Workbook *const book = loader->book;
    const bool fit = book->strings.length + book->string_count * sizeof(uint32_t) <= MOST_SHARED_STRING_BYTES;
    if (!fit)
        xml_part_refuse(&loader->part, "holds more than the limit of 96 MB of different texts");
    return fit;
}

static void on_string(void *context, const char *name, __attribute__((unused)) const char **attributes)
{
    Loader *const loader = context;
    Workbook *const book = loader->book;
    loader->in_text = text_equal(name, "t");
    loader->in_phonetics |= text_equal(name, "rPh");
    if (text_equal(name, "si") && strings_fit(loader)) {
        text_add_char(&book->strings, '\0');
        *APPEND(book->arena, uint32_t, book->string_starts, book->string_count) =
            (uint32_t)book->strings.length;
    }
}

static void on_string_end(void *context, const char *name)
{
    Loader *const loader = context;
    loader->in_text = false;
    loader->in_phonetics &= !text_equal(name, "rPh");
}

static void on_string_text(void *context, const char *bytes, size_t length)
{
    Loader *const loader = context;
    if (loader->in_text && !loader->in_phonetics && strings_fit(loader))
        text_add_bytes(&loader->book->strings, bytes, length);
}

static bool load(Loader *loader, const char *name, const XmlHandlers *handlers, Error *error)
{
    const Workbook *const book = loader->book;
    if (!name)
        return true;
    const bool good =
        xml_part_open(book->archive, book->path, name, handlers, loader, &loader->part, error) &&
        xml_part_run(&loader->part, error) == STEP_END;
    xml_part_close(&loader->part);
    return good;
}

static bool has_part(const Workbook *book, const char *name)
{
    return zip_name_locate(book->archive, name, ZIP_FL_NOCASE) >= 0;
}

bool workbook_open(Arena *arena, const char *path, Workbook **workbook, Error *error)
{
    Workbook *const book = *workbook = NEW(arena, Workbook, 1);
    *book = (Workbook){.arena = arena, .path = path, .strings = {.arena = arena}};
    book->archive = zip_open(path, ZIP_RDONLY, NULL);
    if (!book->archive)
        return FAIL_AT(error, path, 0,
                       "this workbook or archive is damaged or cut short. Save or download it again.");
    if (has_part(book, "content.xml"))
        return FAIL_AT(error, path, 0,
                       "this file is an OpenDocument spreadsheet (.ods). Save it as .xlsx or CSV.");
    if (has_part(book, "xl/workbook.bin"))
        return FAIL_AT(error, path, 0,
                       "this file is a binary Excel workbook (.xlsb). Save it as .xlsx or CSV.");
    if (!has_part(book, "xl/workbook.xml"))
        return FAIL_AT(error, path, 0,
                       "this file is a zip archive but no .xlsx workbook. Unpack it, or save the "
                       "table as .xlsx or CSV.");

    Loader loader = {.book = book, .link_ids = {.arena = arena}, .date_formats = {.arena = arena}};
    const bool good =
        load(&loader, "xl/_rels/workbook.xml.rels", &(XmlHandlers){on_link}, error) &&
        load(&loader, "xl/workbook.xml", &(XmlHandlers){on_book}, error) &&
        load(&loader, loader.styles_part, &(XmlHandlers){on_style, on_style_end}, error) &&
        load(&loader, loader.strings_part, &(XmlHandlers){on_string, on_string_end, on_string_text}, error);
    for (size_t i = 0; good && i < book->string_count; i++)
        workbook_unescape(book->strings.bytes + book->string_starts[i]);
    return good &&
           (book->sheet_count > 0 || FAIL_AT(error, path, 0, "this workbook has no sheet with cells."));
}

void workbook_close(Workbook *workbook)
{
    if (workbook && workbook->archive)
        zip_discard(workbook->archive);
}
