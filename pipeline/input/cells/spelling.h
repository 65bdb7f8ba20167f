/* The many ways to write one word. */
#pragma once

#include "pipeline/base/text.h"

/* Gives a cell one form, in place, and returns its length: one plain space for each run of spaces and
 * control characters, none at the ends, accents joined to their letters, and ASCII for full-width
 * characters, the digits of other scripts, the minus sign and curly apostrophes. `cell` must have room for a
 * NUL at `length`. */
size_t spelling_clean(char *cell, size_t length);

enum {
    PHRASE_SIZE = 160
};

/* A text's words in lower case without accents, parted by single spaces. Long texts are cut. */
typedef struct Phrase {
    char text[PHRASE_SIZE];
} Phrase;

Phrase spelling_phrase(const char *text);

/* Whether the character that starts here parts words. */
bool spelling_is_sign(const char *character);

typedef enum Match {
    MATCH_NONE,
    MATCH_PART,
    MATCH_WHOLE,
} Match;

/* `words` are alternatives in the form of a Phrase, parted by '|'. Each matches whole words anywhere in the
 * phrase; "*gebiet" and "station*" also match a word's end or start; "=id" only the whole phrase. */
Match spelling_match(const Phrase *phrase, const char *words);
bool spelling_has(const char *text, const char *words);

/* Equal for names that differ only in case, in their use of space and underscore, or by a full stop. */
const char *spelling_key(Arena *arena, const char *name);

/* Also equal for names that differ in accents (ü, ue, u), punctuation or leading zeros. */
const char *spelling_loose_key(Arena *arena, const char *name);

typedef enum LetterCase {
    NO_LETTER,
    LOWER_CASE,
    UPPER_CASE,
} LetterCase;

/* Of the accented Latin letter that starts here. */
LetterCase spelling_letter_case(const char *character);

/* Enough of a text to know it by, for a message. */
const char *spelling_excerpt(Arena *arena, const char *text);
