#include "pipeline/table/cells.h"

#include <csv.h>
#include <string.h>

typedef struct Parsing {
    Cells *cells;
    size_t line;
    size_t in_row;
    size_t ragged; /* the cells in the first row that has too few or too many; 0 if there is none */
} Parsing;

static void take_cell(void *bytes, size_t length, void *context)
{
    Parsing *const parsing = context;
    Cells *const cells = parsing->cells;
    *APPEND(cells->strings.arena, size_t, cells->starts, cells->count) = cells->strings.length;
    text_add_bytes(&cells->strings, bytes, length + 1);
    parsing->in_row++;
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    Parsing *const parsing = context;
    Cells *const cells = parsing->cells;
    if (!cells->rows)
        cells->columns = parsing->in_row;
    if (parsing->in_row != cells->columns && !parsing->ragged)
        parsing->ragged = parsing->in_row;
    *APPEND(cells->strings.arena, size_t, cells->lines, cells->rows) = parsing->line;
    parsing->in_row = 0;
}

/* A whole line without quotes, tabs or returns needs only to be cut at its commas, and trimmed. */
static bool take_plain_line(const char *line, size_t length, Parsing *parsing)
{
    if (line[length - 1] != '\n' || strcspn(line, "\"\t\r\n") + 1 < length || !memchr(line, ',', length))
        return false;
    Cells *const cells = parsing->cells;
    text_add_bytes(&cells->strings, line, length);
    char *const bytes = cells->strings.bytes, *const last = bytes + cells->strings.length - 1;
    *last = ',';
    for (char *at = last + 1 - length, *comma; at <= last; at = comma + 1, parsing->in_row++) {
        char *end = comma = memchr(at, ',', (size_t)(last - at) + 1);
        while (*at == ' ')
            at++;
        while (end > at && end[-1] == ' ')
            end--;
        *end = '\0';
        *APPEND(cells->strings.arena, size_t, cells->starts, cells->count) = (size_t)(at - bytes);
    }
    end_row('\n', parsing);
    return true;
}

/* libcsv counts no lines, so it is fed one at a time. */
static bool feed(struct csv_parser *parser, const char *at, const char *end, Parsing *parsing)
{
    bool quoting = false;
    while (at < end && !parsing->ragged) {
        const char *const newline = memchr(at, '\n', (size_t)(end - at));
        const size_t length = (size_t)((newline ? newline + 1 : end) - at);
        parsing->line++;
        if (quoting || !take_plain_line(at, length, parsing)) {
            if (csv_parse(parser, at, length, take_cell, end_row, parsing) != length)
                return false;
            for (size_t i = 0; i < length; i++)
                quoting ^= at[i] == '"';
        }
        at += length;
    }
    return csv_fini(parser, take_cell, end_row, parsing) == 0;
}

bool cells_parse(Arena *arena, const char *path, const Text *content, Cells *cells, Error *error)
{
    *cells = (Cells){.strings.arena = arena};
    Parsing parsing = {.cells = cells};
    const char *const start = text_string(content);
    if (strlen(start) != content->length)
        return FAIL_AT(error, path, 0, "is not UTF-8 text. Save it as \"CSV UTF-8\".");

    struct csv_parser parser;
    REQUIRE(csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_APPEND_NULL) == 0);
    const size_t mark = text_starts_with(start, "\uFEFF") ? 3 : 0;
    const bool well_quoted = feed(&parser, start + mark, start + content->length, &parsing);
    csv_free(&parser);

    if (!well_quoted)
        return FAIL_AT(
            error, path, parsing.line,
            "a quote is out of place or never closed. Put the whole cell in quotes, and double those "
            "inside it.");
    if (parsing.ragged)
        return FAIL_AT(error, path, parsing.line,
                       "this row has %zu cell%s and the header has %zu. Keep commas between the cells and "
                       "points in the numbers.",
                       parsing.ragged, text_plural(parsing.ragged), cells->columns);
    return cells->rows || FAIL_AT(error, path, 0, "is empty. Restore its header line.");
}
