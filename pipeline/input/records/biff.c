#include "pipeline/input/records/biff.h"

#include "pipeline/input/records/code_page.h"

#include <stdio.h>

enum {
    BIFF_CONTINUE = 0x3C,
    WIDE = 1, /* the flags of a text */
    HAS_PHONETICS = 4,
    HAS_RUNS = 8,
    MAC_PAGE = 10000
};

bool biff_next(Biff *biff)
{
    const size_t start = biff->next + 4, count = bytes_number(biff->stream, biff->next + 2, 2);
    if (start + count > biff->stream.count)
        return false;
    biff->type = bytes_number(biff->stream, biff->next, 2);
    biff->record = (Bytes){biff->stream.at + start, count};
    biff->at = 0;
    biff->next = start + count;
    return true;
}

static bool has_more(Biff *biff)
{
    while (biff->at >= biff->record.count)
        if (bytes_number(biff->stream, biff->next, 2) != BIFF_CONTINUE || !biff_next(biff))
            return false;
    return true;
}

uint64_t biff_take(Biff *biff, size_t size)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size && has_more(biff); i++)
        number |= (uint64_t)biff->record.at[biff->at++] << 8 * i;
    return number;
}

static bool old_text(Biff *biff, size_t length, Text *text)
{
    Arena scratch = {0};
    char *const bytes = NEW(&scratch, char, length + 1), page[32];
    size_t count = 0, unknown = 0;
    for (; count < length && has_more(biff); count++)
        bytes[count] = (char)biff_take(biff, 1);
    snprintf(page, sizeof page, "CP%zu", biff->code_page);
    const char *decoded =
        code_page_decode(&scratch, biff->code_page == MAC_PAGE ? "MACINTOSH" : page, bytes, &unknown);
    text_add(text, unknown ? code_page_decode(&scratch, "CP1252", bytes, &unknown) : decoded);
    arena_free(&scratch);
    return count == length;
}

/* Where the letters go on in another record, that starts by saying again how wide they are. */
bool biff_text(Biff *biff, size_t length_size, Text *text)
{
    if (!has_more(biff))
        return false;
    const size_t length = biff_take(biff, length_size);
    if (biff->code_page)
        return old_text(biff, length, text);
    uint64_t flags = biff_take(biff, 1);
    size_t trailing = flags & HAS_RUNS ? 4 * biff_take(biff, 2) : 0;
    trailing += flags & HAS_PHONETICS ? biff_take(biff, 4) : 0;
    uint32_t high = 0;
    for (size_t i = 0; i < length; i++) {
        if (biff->at >= biff->record.count && has_more(biff))
            flags = biff_take(biff, 1);
        if (!has_more(biff))
            return false;
        uint32_t code = (uint32_t)biff_take(biff, flags & WIDE ? 2 : 1);
        if (high && code >= 0xDC00 && code < 0xE000)
            code = 0x10000 + ((high - 0xD800) << 10) + code - 0xDC00;
        high = code >= 0xD800 && code < 0xDC00 ? code : 0;
        char letter[4];
        if (!high)
            text_add_bytes(text, letter, code_page_encode(code, letter));
    }
    for (; trailing > 0 && has_more(biff); trailing--)
        biff->at++;
    return true;
}
