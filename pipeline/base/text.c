#include "pipeline/base/text.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Room for `more` bytes and the terminator. */
static char *reserve(Text *text, size_t more)
{
    const size_t needed = text->length + more + 1;
    if (needed > text->capacity) {
        text->capacity = needed > 2 * text->capacity ? needed : 2 * text->capacity;
        text->bytes = arena_resize(text->arena, text->bytes, text->capacity, 1);
    }
    return text->bytes + text->length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length)
{
    char *const end = reserve(text, length);
    if (length)
        memcpy(end, bytes, length);
    end[length] = '\0';
    text->length += length;
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char byte)
{
    char *const end = reserve(text, 1);
    end[0] = byte;
    end[1] = '\0';
    text->length++;
}

PRINTF_LIKE(2, 0) static void text_add_vformat(Text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, arguments);
    REQUIRE(length >= 0);
    vsnprintf(reserve(text, (size_t)length), (size_t)length + 1, format, again);
    va_end(again);
    text->length += (size_t)length;
}

void text_add_format(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_add_vformat(text, format, arguments);
    va_end(arguments);
}

void text_add_wrapped(Text *text, const char *words, size_t indent, size_t width)
{
    const char *const line_end = strrchr(text_string(text), '\n');
    size_t column = line_end ? strlen(line_end + 1) : text->length;
    while (*words) {
        const size_t spaces = strspn(words, " "), length = strcspn(words + spaces, " ");
        const bool breaks = column > indent && column + spaces + length > width;
        if (breaks)
            text_add_format(text, "\n%*s", (int)indent, "");
        text_add_bytes(text, breaks ? words + spaces : words, breaks ? length : spaces + length);
        column = breaks ? indent + length : column + spaces + length;
        words += spaces + length;
    }
    text_add_char(text, '\n');
}

void text_clear(Text *text)
{
    text->length = 0;
    if (text->bytes)
        text->bytes[0] = '\0';
}

const char *text_string(const Text *text)
{
    return text->bytes ? text->bytes : "";
}

char *text_copy_bytes(Arena *arena, const char *bytes, size_t length)
{
    Text copy = {.arena = arena};
    text_add_bytes(&copy, bytes, length);
    return copy.bytes;
}

char *text_copy(Arena *arena, const char *string)
{
    return text_copy_bytes(arena, string, strlen(string));
}

char *text_vformat(Arena *arena, const char *format, va_list arguments)
{
    Text text = {.arena = arena};
    text_add_vformat(&text, format, arguments);
    return text.bytes;
}

char *text_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *const string = text_vformat(arena, format, arguments);
    va_end(arguments);
    return string;
}

char *text_trimmed(Arena *arena, const char *bytes, size_t length)
{
    while (length && isspace((unsigned char)bytes[length - 1]))
        length--;
    for (; length && isspace((unsigned char)*bytes); length--)
        bytes++;
    return text_copy_bytes(arena, bytes, length);
}

char *text_quoted(Arena *arena, const char *string)
{
    Text text = {.arena = arena};
    text_add_char(&text, '"');
    for (const char *at = string; *at; at++) {
        if (*at == '"')
            text_add_char(&text, '"');
        text_add_char(&text, *at);
    }
    text_add_char(&text, '"');
    return text.bytes;
}

size_t text_character_size(const char *string)
{
    const unsigned char *const bytes = (const unsigned char *)string;
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return 0;
    const size_t size = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7Fu >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3Fu);
    }
    const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return overlong || surrogate || code > 0x10FFFF ? 0 : size;
}

/* C0 and C1 controls, and the two characters that XML forbids. */
static bool is_control(const char *character)
{
    const unsigned char *const bytes = (const unsigned char *)character;
    return bytes[0] < 0x20 || bytes[0] == 0x7F || (bytes[0] == 0xC2 && bytes[1] < 0xA0) ||
           (bytes[0] == 0xEF && bytes[1] == 0xBF && bytes[2] >= 0xBE);
}

char *text_printable(Arena *arena, const char *string)
{
    Text clean = {.arena = arena};
    *reserve(&clean, strlen(string)) = '\0';
    while (*string) {
        const size_t size = text_character_size(string);
        if (!size)
            text_add(&clean, "\uFFFD");
        else if (is_control(string))
            text_add_char(&clean, ' ');
        else
            text_add_bytes(&clean, string, size);
        string += size ? size : 1;
    }
    return clean.bytes;
}

bool text_equal(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

bool text_equal_caseless(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

bool text_starts_with(const char *string, const char *start)
{
    return strncmp(string, start, strlen(start)) == 0;
}

bool text_ends_with(const char *string, const char *end)
{
    const size_t length = strlen(string), end_length = strlen(end);
    return length >= end_length && text_equal(string + length - end_length, end);
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Optimal string alignment, on the last three rows of its table. */
size_t text_distance(const char *a, const char *b)
{
    const size_t a_length = strlen(a), width = strlen(b) + 1;
    Arena arena = {0};
    size_t *const rows = NEW(&arena, size_t, 3 * width);
    for (size_t j = 0; j < width; j++)
        rows[j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        size_t *const row = rows + i % 3 * width;
        const size_t *const above = rows + (i + 2) % 3 * width, *const two_above = rows + (i + 1) % 3 * width;
        row[0] = i;
        for (size_t j = 1; j < width; j++) {
            row[j] =
                smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
                row[j] = smaller(row[j], two_above[j - 2] + 1);
        }
    }
    const size_t distance = rows[a_length % 3 * width + width - 1];
    arena_free(&arena);
    return distance;
}

const char *text_nearest(const char *word, const char *const *candidates, size_t count)
{
    const size_t length = strlen(word);
    const char *nearest = NULL;
    size_t limit = smaller(smaller(length / 3 + 1, 4), length ? length - 1 : 0) + 1;
    for (size_t i = 0; i < count; i++) {
        const size_t other = strlen(candidates[i]);
        if (other >= length + limit || length >= other + limit)
            continue;
        const size_t distance = text_distance(word, candidates[i]);
        if (distance < limit) {
            limit = distance;
            nearest = candidates[i];
        }
    }
    return nearest;
}

const char *text_join(Arena *arena, const char *const *items, size_t count, size_t most)
{
    Text list = {.arena = arena};
    const size_t shown = smaller(count, most);
    for (size_t i = 0; i < shown; i++)
        text_add_format(&list, "%s%s", i == 0 ? "" : i + 1 == count ? " and " : ", ", items[i]);
    if (shown < count)
        text_add_format(&list, " and %zu more", count - shown);
    return text_string(&list);
}

const char *text_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

const char *text_capitalised(Arena *arena, const char *words)
{
    char *const copy = text_copy(arena, words);
    if (copy[0] >= 'a' && copy[0] <= 'z' && !(copy[1] >= 'A' && copy[1] <= 'Z'))
        copy[0] = (char)(copy[0] - 'a' + 'A');
    return copy;
}
