/* UTF-8 strings: building, comparing and splitting. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"

#include <stdarg.h>

/* A growing string. Starts as {.arena = arena}. */
typedef struct Text {
    Arena *arena;
    char *bytes;
    size_t length;
    size_t capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char byte);
void text_add_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds words and a line end, breaking lines before `width` and indenting the later ones. */
void text_add_wrapped(Text *text, const char *words, size_t indent, size_t width);

void text_clear(Text *text);

/* Never NULL; valid until the text grows. */
const char *text_string(const Text *text);

char *text_copy(Arena *arena, const char *string);
char *text_copy_bytes(Arena *arena, const char *bytes, size_t length);
char *text_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *text_vformat(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* A copy of `length` bytes without the ASCII white space at either end. */
char *text_trimmed(Arena *arena, const char *bytes, size_t length);

/* In double quotes, with each quote inside doubled: as CSV and the study file write a name. */
char *text_quoted(Arena *arena, const char *string);

/* A copy that is valid UTF-8 with spaces for control characters: safe for XML and for a terminal. */
char *text_printable(Arena *arena, const char *string);

/* The bytes in the UTF-8 character that starts here, or 0 if it is not valid. */
size_t text_character_size(const char *string);

bool text_equal(const char *a, const char *b);
bool text_equal_caseless(const char *a, const char *b); /* ASCII case only */
bool text_starts_with(const char *string, const char *start);
bool text_ends_with(const char *string, const char *end);

/* Edits (insert, delete, replace, swap two neighbours) that turn one string into the other, ignoring
 * ASCII case. */
size_t text_distance(const char *a, const char *b);

/* The candidate that `word` is most likely a misspelling of, or NULL if none is close. */
const char *text_nearest(const char *word, const char *const *candidates, size_t count);

/* "a", "a and b", "a, b and c"; past `most` items, "a, b and 7 more". */
const char *text_join(Arena *arena, const char *const *items, size_t count, size_t most);

/* A copy that can start a sentence. Only a word of small ASCII letters changes, so "pH" stays. */
const char *text_capitalised(Arena *arena, const char *words);

/* "" for a count of 1, else "s". */
const char *text_plural(size_t count);
