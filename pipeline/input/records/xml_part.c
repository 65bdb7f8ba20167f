#include "pipeline/input/records/xml_part.h"

#include "pipeline/base/names.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/records/packed.h"

#include <expat.h>
#include <iconv.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

enum {
    PIECE = 1 << 16,
    MOST_DEPTH = 64,
};

typedef struct XmlPart {
    Workbook *book;
    Packed *packed;
    XML_Parser parser;
    const XmlHandlers *handlers;
    void *context;
    const bool *enough;
    size_t unpacked;
    size_t last_event; /* how much was unpacked when an element last started */
    size_t depth;
} XmlPart;

static const char *local_name(const char *name)
{
    const char *const colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static bool goes_on(const XmlPart *part)
{
    return !part->book->refusal && !(part->enough && *part->enough);
}

static void on_start(void *data, const char *name, const char **attributes)
{
    XmlPart *const part = data;
    part->last_event = part->unpacked;
    if (++part->depth > MOST_DEPTH)
        workbook_refuse(part->book, DAMAGED);
    if (part->handlers->start && goes_on(part))
        part->handlers->start(part->context, local_name(name), attributes);
}

static void on_end(void *data, const char *name)
{
    XmlPart *const part = data;
    part->depth--;
    if (part->handlers->end && goes_on(part))
        part->handlers->end(part->context, local_name(name));
}

static void on_text(void *data, const char *bytes, int length)
{
    XmlPart *const part = data;
    if (part->handlers->text && goes_on(part))
        part->handlers->text(part->context, bytes, (size_t)length);
}

/* No spreadsheet writes a document type, and its entities could expand without end. */
static void on_doctype(void *data, __attribute__((unused)) const char *name,
                       __attribute__((unused)) const char *system, __attribute__((unused)) const char *public,
                       __attribute__((unused)) int subset)
{
    const XmlPart *const part = data;
    workbook_refuse(part->book, DAMAGED);
    XML_StopParser(part->parser, XML_FALSE);
}

/* expat knows only Unicode and Latin-1. This adds the code pages of one byte. */
static int on_encoding(__attribute__((unused)) void *data, const char *name, XML_Encoding *encoding)
{
    iconv_t converter = iconv_open("WCHAR_T", name);
    if ((intptr_t)converter == -1)
        return XML_STATUS_ERROR;
    *encoding = (XML_Encoding){0};
    for (size_t code = 0; code < COUNT_OF(encoding->map); code++) {
        wchar_t letter = 0;
        char byte = (char)code, *in = &byte, *out = (char *)&letter;
        size_t left = 1, room = sizeof letter;
        iconv(converter, &in, &left, &out, &room);
        iconv(converter, NULL, NULL, &out, &room);
        encoding->map[code] = room == 0 ? (int)letter : -1;
    }
    iconv_close(converter);
    return XML_STATUS_OK;
}

/* The sizes in an archive's directory may lie, so the limits are also kept while unpacking. Reports that a
 * server writes often have blank lines before the declaration. */
static void parse(XmlPart *part)
{
    char piece[PIECE + 1];
    for (bool last = false; !last && goes_on(part);) {
        const ssize_t got = part->packed
                                ? packed_read(part->packed, piece, PIECE)
                                : pread(fileno(part->book->file), piece, PIECE, (off_t)part->unpacked);
        if (got < 0) {
            workbook_refuse(part->book, DAMAGED);
            return;
        }
        piece[got] = '\0';
        const size_t blank = part->unpacked ? 0 : strspn(piece, " \t\r\n");
        part->unpacked += (size_t)got;
        last = got == 0;
        if (part->unpacked > MOST_UNPACKED_BYTES)
            workbook_refuse(part->book, TOO_LARGE_UNPACKED);
        else if (part->unpacked - part->last_event > 2 * MOST_LINE_BYTES)
            workbook_refuse(part->book, TOO_LONG_CELL);
        else if (XML_Parse(part->parser, piece + blank, (int)got - (int)blank, last) != XML_STATUS_OK)
            workbook_refuse(part->book, DAMAGED);
    }
}

bool xml_part_parse(Workbook *book, const char *name, const XmlHandlers *handlers, void *context,
                    const bool *enough)
{
    XmlPart part = {
        book,  name ? packed_open(book->file, PACKING_ZIP) : NULL, XML_ParserCreate(NULL), handlers, context,
        enough};
    size_t size = 0;
    const bool found = !name || packed_find(part.packed, name, &size) == STEP_MORE;
    if (found && size > MOST_UNPACKED_BYTES) {
        workbook_refuse(book, TOO_LARGE_UNPACKED);
    } else if (found && !part.parser) {
        workbook_refuse(book, "does not fit into memory");
    } else if (found) {
        XML_SetUserData(part.parser, &part);
        XML_SetElementHandler(part.parser, on_start, on_end);
        XML_SetCharacterDataHandler(part.parser, on_text);
        XML_SetStartDoctypeDeclHandler(part.parser, on_doctype);
        XML_SetUnknownEncodingHandler(part.parser, on_encoding, NULL);
        parse(&part);
    }
    XML_ParserFree(part.parser);
    packed_close(part.packed);
    return found;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; attributes[0]; attributes += 2)
        if (text_equal(local_name(attributes[0]), name))
            return attributes[1];
    return "";
}

size_t xml_count(const char **attributes, const char *name, size_t otherwise)
{
    const size_t count = workbook_index(xml_attribute(attributes, name));
    return count == NOT_FOUND ? otherwise : count;
}

void xml_collect(Workbook *book, Text *text, const char *bytes, size_t length)
{
    if (text->length > MOST_LINE_BYTES)
        workbook_refuse(book, TOO_LONG_CELL);
    else
        text_add_bytes(text, bytes, length);
}
