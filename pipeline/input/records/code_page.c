/* uchardet needs more text than a table's few names, and is often wrong about Latin scripts. So it is asked
 * only about other scripts, and Latin code pages are ranked by how many odd characters they give. */
#include "pipeline/input/records/code_page.h"

#include "pipeline/input/cells/spelling.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>
#include <uchardet/uchardet.h>

/* In order of preference: Western, Central European, Baltic, DOS and old Mac. */
static const char *const LATIN_PAGES[] = {"WINDOWS-1252", "WINDOWS-1250", "WINDOWS-1257", "CP850",
                                          "MACINTOSH"};

bool code_page_open(const char *name, iconv_t *converter)
{
    /* Files that are called Shift_JIS come from Windows, which adds letters to it, and likewise for the
     * others. */
    static const char *const wider[][2] = {{"shift_jis", "CP932"},
                                           {"shift-jis", "CP932"},
                                           {"sjis", "CP932"},
                                           {"euc-kr", "CP949"},
                                           {"gb2312", "GB18030"}};
    for (size_t i = 0; i < COUNT_OF(wider); i++)
        name = text_equal_caseless(name, wider[i][0]) ? wider[i][1] : name;
    *converter = iconv_open("UTF-8", name);
    return (intptr_t)*converter != -1;
}

void code_page_add_stray(Text *utf8, char byte)
{
    static const char *const windows[] = {"€", "?", "‚", "ƒ", "„", "…", "†", "‡", "ˆ", "‰", "Š",
                                          "‹", "Œ", "?", "Ž", "?", "?", "‘", "’", "“", "”", "•",
                                          "–", "—", "˜", "™", "š", "›", "œ", "?", "ž", "Ÿ"};
    const unsigned code = (unsigned char)byte;
    char letter[4];
    if (code < 0xA0)
        text_add(utf8, windows[code & 0x1F]);
    else
        text_add_bytes(utf8, letter, code_page_encode(code, letter));
}

size_t code_page_encode(uint32_t code, char *utf8)
{
    code = code < ' ' ? ' ' : code >= 0xD800 && code < 0xE000 ? '?' : code;
    const size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = size; i-- > 1; code >>= 6)
        utf8[i] = (char)(0x80 | (code & 0x3F));
    utf8[0] = (char)(size == 1 ? code : (0xF00U >> size & 0xF0) | code);
    return size;
}

const char *code_page_decode(Arena *arena, const char *page, char *sample, size_t *unknown)
{
    iconv_t converter = NULL;
    size_t left = strlen(sample);
    size_t room = 4 * left;
    char *const decoded = NEW(arena, char, room + 1);
    *unknown = left;
    if (!code_page_open(page, &converter))
        return decoded;
    char *out = decoded;
    for (*unknown = 0; iconv(converter, &sample, &left, &out, &room) == (size_t)-1 && left > 0; left--) {
        sample++;
        ++*unknown;
    }
    iconv(converter, NULL, NULL, &out, &room);
    iconv_close(converter);
    return decoded;
}

static bool is_odd(const char *character, char before, char after)
{
    const bool lower_before = islower((unsigned char)before);
    const bool letter_after = isalpha((unsigned char)after);
    const bool inside = isalpha((unsigned char)before) && letter_after;
    const LetterCase letter = spelling_letter_case(character);
    if (letter != NO_LETTER)
        return letter == UPPER_CASE && lower_before;
    if (strstr("\u00A0°µ’´–—·", character))
        return false;
    if (strstr("²³¹", character))
        return inside || islower((unsigned char)after);
    if (strstr("€£§©®±×‰½¼¾†‡…ºª•«»„“”‘¿¡", character))
        return inside || (text_equal(character, "£") && islower((unsigned char)after));
    return true;
}

static size_t count_odd(const char *text)
{
    size_t odd = 0;
    for (size_t at = 0, size = 0; text[at]; at += size ? size : 1) {
        size = text_character_size(text + at);
        if (size < 2)
            continue;
        char character[5] = {0};
        memcpy(character, text + at, size);
        odd += is_odd(character, (char)(at > 0 ? text[at - 1] : ' '), text[at + size]);
    }
    return odd;
}

/* In a Latin script, high bytes stand alone or in pairs among ASCII letters. */
static bool is_other_script(const char *sample)
{
    size_t high = 0;
    size_t in_runs = 0;
    for (size_t run = 0; *sample; sample++) {
        run = (unsigned char)*sample >= 0x80 ? run + 1 : 0;
        high += run > 0;
        in_runs += run == 3 ? 3 : run > 3;
    }
    return 2 * in_runs > high;
}

static const char *ask_uchardet(Arena *arena, char *sample)
{
    uchardet_t detector = uchardet_new();
    const bool handled = uchardet_handle_data(detector, sample, strlen(sample)) == 0;
    uchardet_data_end(detector);
    const char *const name = text_copy(arena, handled ? uchardet_get_charset(detector) : "");
    uchardet_delete(detector);
    if (!*name || text_starts_with(name, "UTF"))
        return NULL;
    size_t unknown = 0;
    code_page_decode(arena, name, sample, &unknown);
    return 10 * unknown < strlen(sample) ? name : NULL;
}

static const char *first_foreign_word(Arena *arena, const char *text)
{
    static const char ends[] = " ,;|\"";
    size_t start = 0;
    while (text[start] && (unsigned char)text[start] < 0x80)
        start++;
    while (start > 0 && !strchr(ends, text[start - 1]))
        start--;
    return spelling_excerpt(arena, text_copy_bytes(arena, text + start, strcspn(text + start, ends)));
}

const char *code_page_guess(Arena *arena, const Text *sample, const char **example)
{
    char *const bytes = NEW(arena, char, sample->length + 1);
    for (size_t i = 0; i < sample->length; i++)
        bytes[i] = (char)((unsigned char)sample->bytes[i] < ' ' ? ' ' : sample->bytes[i]);

    size_t unknown = 0;
    const char *best = is_other_script(bytes) ? ask_uchardet(arena, bytes) : NULL;
    size_t least = best ? 0 : SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(LATIN_PAGES) && least > 0; i++) {
        const size_t odd = count_odd(code_page_decode(arena, LATIN_PAGES[i], bytes, &unknown));
        const size_t faults = odd + 1000 * unknown;
        if (faults < least) {
            least = faults;
            best = LATIN_PAGES[i];
        }
    }
    *example = first_foreign_word(arena, code_page_decode(arena, best, bytes, &unknown));
    return best;
}
