/* Encodings that a file does not declare and that are not Unicode. */
#pragma once

#include "pipeline/base/text.h"

#include <iconv.h>
#include <stdint.h>

/* The likeliest encoding of the sample, and a word of it as that encoding reads it. */
const char *code_page_guess(Arena *arena, const Text *sample, const char **example);

/* A converter to UTF-8. */
MUST_USE bool code_page_open(const char *name, iconv_t *converter);

/* Appends a byte's character in Windows-1252. */
void code_page_add_stray(Text *utf8, char byte);

/* The text in UTF-8, and the number of bytes that the encoding does not know. */
const char *code_page_decode(Arena *arena, const char *page, char *sample, size_t *unknown);

/* Writes a character in up to four bytes, and gives their number. A control character becomes a space. */
size_t code_page_encode(uint32_t code, char *utf8);
