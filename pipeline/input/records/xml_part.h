/* A workbook's XML, parsed as it is unpacked. */
#pragma once

#include "pipeline/input/records/workbook.h"

/* Names come without their namespace prefix. Any handler may be NULL. */
typedef struct XmlHandlers {
    void (*start)(void *context, const char *name, const char **attributes);
    void (*end)(void *context, const char *name);
    void (*text)(void *context, const char *bytes, size_t length);
} XmlHandlers;

/* Parses a member of the workbook's archive, or with a `name` of NULL its file itself. It stops once the
 * workbook is refused or a handler sets `*enough`, which may be NULL. False if there is no such member. */
bool xml_part_parse(Workbook *book, const char *name, const XmlHandlers *handlers, void *context,
                    const bool *enough);

/* "" if there is none of that name. */
const char *xml_attribute(const char **attributes, const char *name);

/* A whole number there, or else `otherwise`. */
size_t xml_count(const char **attributes, const char *name, size_t otherwise);

/* Adds to a cell's text, within the limit. */
void xml_collect(Workbook *book, Text *text, const char *bytes, size_t length);
