#include "pipeline/input/cells/spelling.h"

#include <ctype.h>
#include <string.h>

/* Every letter in these tables takes two bytes. */
static const struct Accent {
    const char *mark;
    const char *plain, *lower, *upper;
} ACCENTS[] = {
    {"\u0300", "aeiou", "àèìòù", "ÀÈÌÒÙ"},
    {"\u0301", "aeiouycnszlr", "áéíóúýćńśźĺŕ", "ÁÉÍÓÚÝĆŃŚŹĹŔ"},
    {"\u0302", "aeiou", "âêîôû", "ÂÊÎÔÛ"},
    {"\u0303", "ano", "ãñõ", "ÃÑÕ"},
    {"\u0304", "aeiou", "āēīōū", "ĀĒĪŌŪ"},
    {"\u0306", "ag", "ăğ", "ĂĞ"},
    {"\u0307", "ez", "ėż", "ĖŻ"},
    {"\u0308", "aeiouy", "äëïöüÿ", "ÄËÏÖÜŸ"},
    {"\u030A", "au", "åů", "ÅŮ"},
    {"\u030B", "ou", "őű", "ŐŰ"},
    {"\u030C", "cdelnrstz", "čďěľňřšťž", "ČĎĚĽŇŘŠŤŽ"},
    {"\u0326", "st", "șț", "ȘȚ"},
    {"\u0327", "cgklnst", "çģķļņşţ", "ÇĢĶĻŅŞŢ"},
    {"\u0328", "aeiu", "ąęįų", "ĄĘĮŲ"},
    {"", "oldd", "øłđð", "ØŁĐÐ"},
    {"", "aots", "æœþß", "ÆŒÞß"},
};

typedef struct Letter {
    LetterCase letter_case;
    const char *lower; /* two bytes */
    char plain[3];
} Letter;

static Letter find_letter(const char *character)
{
    const unsigned char lead = (unsigned char)character[0];
    for (size_t a = 0; lead >= 0xC3 && lead <= 0xC8 && a < COUNT_OF(ACCENTS); a++) {
        const struct Accent *const accent = &ACCENTS[a];
        for (size_t i = 0; accent->plain[i]; i++) {
            const bool lower = strncmp(character, accent->lower + 2 * i, 2) == 0;
            if (!lower && strncmp(character, accent->upper + 2 * i, 2) != 0)
                continue;
            Letter letter = {lower ? LOWER_CASE : UPPER_CASE, accent->lower + 2 * i, {accent->plain[i]}};
            if (a + 1 == COUNT_OF(ACCENTS))
                letter.plain[1] = "eehs"[i];
            return letter;
        }
    }
    return (Letter){NO_LETTER};
}

LetterCase spelling_letter_case(const char *character)
{
    return find_letter(character).letter_case;
}

static const char *accented(char letter, const char *mark)
{
    for (size_t a = 0; isalpha((unsigned char)letter) && a < COUNT_OF(ACCENTS); a++) {
        const char *const place = strchr(ACCENTS[a].plain, tolower((unsigned char)letter));
        if (place && *ACCENTS[a].mark && strncmp(mark, ACCENTS[a].mark, 2) == 0)
            return (islower((unsigned char)letter) ? ACCENTS[a].lower : ACCENTS[a].upper) +
                   2 * (place - ACCENTS[a].plain);
    }
    return NULL;
}

enum {
    DROP = -1,
    KEEP = 0
};

/* The ASCII character to write for this one, or DROP or KEEP. */
static int replacement(const char *character, size_t size)
{
    const unsigned char *const bytes = (const unsigned char *)character;
    if (size == 1)
        return bytes[0] <= ' ' || bytes[0] == 0x7F ? ' ' : bytes[0];
    unsigned code = bytes[0] & (0xFFU >> (size + 1));
    for (size_t i = 1; i < size; i++)
        code = code << 6 | (bytes[i] & 0x3FU);
    if (code <= 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x2028 || code == 0x202F ||
        code == 0x3000)
        return ' ';
    if (code == 0xAD || code == 0x61C || code == 0x200B || code == 0x200E || code == 0x200F ||
        (code >= 0x202A && code <= 0x202E) || code == 0xFEFF)
        return DROP;
    /* Arabic, Persian, Devanagari, Bengali, Thai, Lao, Burmese and Khmer */
    static const unsigned zeros[] = {0x660, 0x6F0, 0x966, 0x9E6, 0xE50, 0xED0, 0x1040, 0x17E0};
    for (size_t i = 0; i < COUNT_OF(zeros) && code >= zeros[i]; i++)
        if (code < zeros[i] + 10)
            return (int)('0' + code - zeros[i]);
    if (code == 0x66B)
        return '.';
    if (code >= 0xFF01 && code <= 0xFF5E)
        return (int)(code - 0xFEE0);
    if (code == 0x2212 || code == 0x2011)
        return '-';
    return code == 0x2019 || code == 0x66C ? '\'' : KEEP;
}

size_t spelling_clean(char *cell, size_t length)
{
    size_t kept = 0;
    cell[length] = '\0';
    for (size_t at = 0, size = 0; at < length; at += size) {
        size = (unsigned char)cell[at] < 0x80 ? 1 : text_character_size(cell + at);
        const int plain = size == 0 ? '?' : replacement(cell + at, size);
        size += size == 0;
        const char *const joined = size == 2 && kept > 0 ? accented(cell[kept - 1], cell + at) : NULL;
        if (joined) {
            memcpy(cell + kept - 1, joined, 2);
            kept++;
        } else if (plain == KEEP) {
            memmove(cell + kept, cell + at, size);
            kept += size;
        } else if (plain != DROP && (plain != ' ' || (kept > 0 && cell[kept - 1] != ' '))) {
            cell[kept++] = (char)plain;
        }
    }
    kept -= kept > 0 && cell[kept - 1] == ' ';
    cell[kept] = '\0';
    return kept;
}

static size_t next_size(const char *text)
{
    const size_t size = text_character_size(text);
    return size > 0 ? size : 1;
}

/* Latin-1 signs, the blocks of punctuation and currencies, and the commas of Arabic and Chinese. */
bool spelling_is_sign(const char *character)
{
    const unsigned char lead = (unsigned char)character[0];
    return lead < 0x80
               ? !isalnum(lead)
               : lead == 0xC2 || lead == 0xE2 || (lead == 0xE3 && (unsigned char)character[1] == 0x80) ||
                     text_starts_with(character, "،");
}

/* Greek and Cyrillic in lower case, and the Arabic letters that Persian writes otherwise in their Persian
 * form. Both take two bytes. */
static void fold_letter(char *letter)
{
    const unsigned char lead = (unsigned char)letter[0];
    unsigned code = (lead & 0x1FU) << 6 | ((unsigned char)letter[1] & 0x3FU);
    if ((code >= 0x391 && code <= 0x3A9) || (code >= 0x410 && code <= 0x42F))
        code += 0x20;
    else if (code >= 0x400 && code <= 0x40F)
        code += 0x50;
    code = code == 0x64A ? 0x6CC : code == 0x643 ? 0x6A9 : code;
    letter[0] = (char)(0xC0 | code >> 6);
    letter[1] = (char)(0x80 | (code & 0x3F));
}

/* "startDate" and "NMFSName" are two words each; "pH" is one. */
static bool starts_word(const char *text, size_t at)
{
    if (at < 2 || !isupper((unsigned char)text[at]) || !isalpha((unsigned char)text[at - 2]))
        return false;
    return islower((unsigned char)text[at - 1]) ||
           (isupper((unsigned char)text[at - 1]) && islower((unsigned char)text[at + 1]) &&
            islower((unsigned char)text[at + 2]));
}

Phrase spelling_phrase(const char *text)
{
    Phrase phrase = {{0}};
    size_t length = 0;
    bool gap = false;
    for (size_t at = 0, size = 0; text[at] && length + 8 < PHRASE_SIZE; at += size) {
        size = next_size(text + at);
        if (spelling_is_sign(text + at)) {
            gap = true;
            continue;
        }
        if (length > 0 && (gap || starts_word(text, at)))
            phrase.text[length++] = ' ';
        gap = false;
        const Letter letter = find_letter(text + at);
        const char *const bytes = letter.letter_case == NO_LETTER ? text + at : letter.plain;
        const size_t count = letter.letter_case == NO_LETTER ? size : strlen(letter.plain);
        for (size_t i = 0; i < count; i++)
            phrase.text[length++] = (char)tolower((unsigned char)bytes[i]);
        if (letter.letter_case == NO_LETTER && size == 2)
            fold_letter(phrase.text + length - 2);
    }
    return phrase;
}

static Match match_word(const char *phrase, size_t phrase_length, const char *word, size_t length)
{
    const bool whole_only = word[0] == '=';
    const bool any_start = word[0] == '*';
    const bool any_end = word[length - 1] == '*';
    word += whole_only || any_start;
    length -= (size_t)(whole_only || any_start) + any_end;
    if (length == phrase_length && memcmp(phrase, word, length) == 0)
        return MATCH_WHOLE;
    for (size_t at = 0; !whole_only && at + length <= phrase_length; at++)
        if (phrase[at] == word[0] && memcmp(phrase + at, word, length) == 0 &&
            (any_start || at == 0 || phrase[at - 1] == ' ') &&
            (any_end || at + length == phrase_length || phrase[at + length] == ' '))
            return MATCH_PART;
    return MATCH_NONE;
}

Match spelling_match(const Phrase *phrase, const char *words)
{
    Match best = MATCH_NONE;
    const size_t phrase_length = strlen(phrase->text);
    while (words && *words && best != MATCH_WHOLE) {
        const size_t length = (size_t)(strchrnul(words, '|') - words);
        const Match match = match_word(phrase->text, phrase_length, words, length);
        best = match > best ? match : best;
        words += length + (words[length] == '|');
    }
    return best;
}

const char *spelling_key(Arena *arena, const char *name)
{
    char *const key = text_copy(arena, name);
    for (char *at = key; *at; at += next_size(at)) {
        const Letter letter = find_letter(at);
        if (letter.letter_case == UPPER_CASE)
            memcpy(at, letter.lower, 2);
        else
            *at = (char)(*at == '_' ? ' ' : tolower((unsigned char)*at));
    }
    const size_t length = spelling_clean(key, strlen(key));
    if (length > 2 && key[length - 1] == '.' && isalpha((unsigned char)key[length - 2]))
        key[length - 1] = '\0';
    return key;
}

const char *spelling_loose_key(Arena *arena, const char *name)
{
    const Phrase phrase = spelling_phrase(name);
    if (!*phrase.text)
        return name;
    char *const key = NEW(arena, char, strlen(phrase.text) + 1);
    size_t length = 0;
    for (const char *at = phrase.text; *at; at++) {
        const char before = (char)(length > 0 ? key[length - 1] : ' ');
        const bool in_number = isdigit((unsigned char)before);
        const bool digit_next = isdigit((unsigned char)at[1]);
        const bool spare_space = *at == ' ' && !(in_number && digit_next);
        const bool spare_zero = *at == '0' && !in_number && digit_next;
        const bool umlaut = (*at == 'e' && strchr("aou", before)) || (*at == 'a' && before == 'a');
        if (!spare_space && !spare_zero && !umlaut)
            key[length++] = *at;
    }
    /* A spreadsheet may turn the code 12 into 12.0. */
    if (length > 2 && text_ends_with(name, ".0"))
        key[length - 2] = '\0';
    return key;
}

const char *spelling_excerpt(Arena *arena, const char *text)
{
    size_t length = 0;
    while (text[length] && length < 60)
        length += next_size(text + length);
    return text_printable(arena, text_format(arena, "%.*s%s", (int)length, text, text[length] ? "..." : ""));
}

bool spelling_has(const char *text, const char *words)
{
    const Phrase phrase = spelling_phrase(text);
    return spelling_match(&phrase, words);
}
