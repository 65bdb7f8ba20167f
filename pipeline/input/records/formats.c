#include "pipeline/input/records/formats.h"

#include <string.h>

static const char WEB_PAGE[] =
    "a web page, whatever its name says. Open it in a spreadsheet and save it as .xlsx or CSV";

static const struct {
    const char *magic;
    const char *what;
} foreign[] = {
    {"%PDF", "a PDF document. Copy its table into a spreadsheet and save that as .xlsx or CSV"},
    {"<?xml", "XML, whatever its name says. Open it in a spreadsheet and save it as .xlsx or CSV"},
    {"<!DOCTYPE", WEB_PAGE},
    {"<html", WEB_PAGE},
    {"<table", WEB_PAGE},
    {"7z\xBC\xAF", "a 7-Zip archive. Unpack it first"},
    {"Rar!\x1A", "a RAR archive. Unpack it first"},
    {"version https://git-lfs", "a Git LFS pointer, not the data. Fetch the data with `git lfs pull`"},
};

Format format_of(const char *start, size_t length, const char **what)
{
    if (packing_of(start, length) != PACKING_NONE)
        return FORMAT_PACKED;
    if (length >= 4 && memcmp(start, "\xD0\xCF\x11\xE0", 4) == 0)
        return FORMAT_XLS;

    /* Without zeros, so that markup shows in UTF-16 too. */
    char plain[FORMAT_BYTES + 1] = {0};
    size_t controls = 0;
    for (size_t i = 0, kept = 0; i < length && i < FORMAT_BYTES; i++) {
        plain[kept] = start[i];
        kept += start[i] != '\0';
        controls += start[i] > 0 && start[i] < '\t';
    }
    const char *const text = plain + strspn(plain, "\xEF\xBB\xBF\xFE\xFF \t\r\n");
    if (*text == '<' && strstr(text, "urn:schemas-microsoft-com:office:spreadsheet") &&
        strstr(text, "Workbook") && !strcasestr(text, "<html"))
        return FORMAT_XML_2003;
    if (*text == '<' && strstr(text, "<office:document") && strstr(text, "opendocument"))
        return FORMAT_FLAT_ODS;
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (strncasecmp(text, foreign[i].magic, strlen(foreign[i].magic)) == 0) {
            *what = foreign[i].what;
            return FORMAT_FOREIGN;
        }
    const bool utf16 = length >= 2 && ((unsigned char)start[0] >= 0xFE || !start[0] || !start[1]);
    *what = "not a text file, a workbook or an archive. Save the table as .xlsx or CSV";
    return !utf16 && 50 * controls > length + 50 ? FORMAT_FOREIGN : FORMAT_TEXT;
}
