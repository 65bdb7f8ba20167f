#include "pipeline/study/entries.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_LINE = 1 << 16
};

typedef struct Reading {
    Arena *arena;
    const char *path;
    const char *rest;
    size_t line;
    const char *section;
    Entries *entries;
    Error *error;
} Reading;

static void add_entry(Reading *reading, const char *key, const char *value)
{
    Arena *const arena = reading->arena;
    *APPEND(arena, Entry, reading->entries->items, reading->entries->count) =
        (Entry){reading->section, key, value, text_format(arena, "%s:%zu", reading->path, reading->line)};
}

/* Word processors put in no-break spaces and curly quotes. The first count as spaces where a line's parts
 * meet, and the second as quotes throughout. */
static char *straightened(Arena *arena, const char *line, size_t length)
{
    Text plain = {.arena = arena};
    for (const char *at = line; at < line + length; at++) {
        const bool curly = text_starts_with(at, "\u201C") || text_starts_with(at, "\u201D") ||
                           text_starts_with(at, "\u201E");
        const bool at_joint = !plain.length || strchr("=, ", plain.bytes[plain.length - 1]);
        if (curly) {
            text_add_char(&plain, '"');
            at += 2;
        } else if (text_starts_with(at, "\u00A0") && (at_joint || strchr("=, \r\n", at[2]))) {
            text_add_char(&plain, ' ');
            at += 1;
        } else {
            text_add_char(&plain, *at);
        }
    }
    return text_trimmed(arena, text_string(&plain), plain.length);
}

/* After a space and outside quotes, ";" starts a comment, and so does "# ". A last character never does, so
 * that `delimiter = ;` gets an answer. */
static void cut_comment(char *line)
{
    bool quoted = false;
    for (char *at = line; *at; at++) {
        quoted ^= *at == '"';
        const bool after_space = at > line && isspace((unsigned char)at[-1]);
        if (!quoted && after_space && at[1] &&
            (*at == ';' || (*at == '#' && isspace((unsigned char)at[1])))) {
            *at = '\0';
            return;
        }
    }
}

static bool open_section(Reading *reading, const char *line)
{
    const char *const close = strchr(line, ']');
    const char *const after = close ? close + 1 + strspn(close + 1, " \t") : NULL;
    if (!after || (*after && *after != ';' && *after != '#'))
        return FAIL_AT(reading->error, reading->path, reading->line,
                       "a section's name stands alone between brackets, as in [landings].");
    reading->section = text_trimmed(reading->arena, line + 1, (size_t)(close - line - 1));
    add_entry(reading, NULL, NULL);
    return true;
}

static char *next_line(Reading *reading)
{
    const size_t length = strcspn(reading->rest, "\r\n");
    char *const line = straightened(reading->arena, reading->rest, length);
    reading->rest += length;
    reading->rest += text_starts_with(reading->rest, "\r\n") ? 2 : *reading->rest != '\0';
    reading->line++;
    return line;
}

/* The key ends at the first "=" or ":". */
static bool take_pair(Reading *reading, const char *line)
{
    const size_t length = strcspn(line, "=:");
    if (!line[length])
        return FAIL_AT(
            reading->error, reading->path, reading->line,
            "this line is neither a [section] nor key = value. Keep a value on one line, and start "
            "a comment with # or ;.");
    const char *const key = text_trimmed(reading->arena, line, length), *const value = line + length + 1;
    if (!reading->section)
        return FAIL_AT(reading->error, reading->path, reading->line,
                       "\"%s\" stands before any section. Put a line such as [study] above it.", key);
    add_entry(reading, key, text_trimmed(reading->arena, value, strlen(value)));
    return true;
}

static bool take_line(Reading *reading, char *line)
{
    if (!line[0] || line[0] == ';' || line[0] == '#')
        return true;
    cut_comment(line);
    if (strlen(line) > LONGEST_LINE)
        return FAIL_AT(reading->error, reading->path, reading->line,
                       "this line is longer than %d bytes. Shorten it with a glob or a range.", LONGEST_LINE);
    return line[0] == '[' ? open_section(reading, line) : take_pair(reading, line);
}

bool entries_parse(Arena *arena, const char *path, const Text *content, Entries *entries, Error *error)
{
    *entries = (Entries){0};
    Reading reading = {
        .arena = arena, .path = path, .rest = text_string(content), .entries = entries, .error = error};
    if (strlen(reading.rest) != content->length)
        return FAIL_AT(error, path, 0, "is not a text file. Name the study's .ini file.");
    if (text_starts_with(reading.rest, "\uFEFF"))
        reading.rest += 3;
    while (*reading.rest)
        if (!take_line(&reading, next_line(&reading)))
            return false;
    return true;
}

bool entries_add_override(Arena *arena, const char *override, Entries *entries, Error *error)
{
    const char *const equals = strchr(override, '=');
    const char *const dot = equals ? memrchr(override, '.', (size_t)(equals - override)) : NULL;
    if (!dot)
        return FAIL(error, "--set %s: write it as section.key=value, as in --set ccm.lags=0..5.", override);
    *APPEND(arena, Entry, entries->items, entries->count) =
        (Entry){text_trimmed(arena, override, (size_t)(dot - override)),
                text_trimmed(arena, dot + 1, (size_t)(equals - dot - 1)),
                text_trimmed(arena, equals + 1, strlen(equals + 1)), "--set"};
    return true;
}
