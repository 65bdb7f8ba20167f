#include "pipeline/input/encoding.h"

#include "pipeline/input/records/code_page.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>

enum {
    PIECE = 1 << 16,
    LONGEST_CHARACTER = 4,
    SAMPLE_BYTES = 1 << 15,
    SAMPLE_MARGIN = 12,
};

static const char UTF8[] = "UTF-8";

static const char *marked_encoding(const char *start, size_t length)
{
    static const struct {
        const char *mark;
        size_t size;
        const char *name;
    } marks[] = {{"\xEF\xBB\xBF", 3, UTF8},
                 {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (length >= marks[i].size && memcmp(start, marks[i].mark, marks[i].size) == 0)
            return marks[i].name;
    return NULL;
}

/* A table is mostly digits and separators, whose upper byte is zero. */
static const char *unmarked_utf16(const char *start, size_t length)
{
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += start[i] == '\0';
    if (zeros[1] > length / 4 && zeros[0] <= zeros[1] / 8)
        return "UTF-16LE";
    if (zeros[0] > length / 4 && zeros[1] <= zeros[0] / 8)
        return "UTF-16BE";
    return NULL;
}

static size_t skip_ascii(const char *bytes, size_t at, size_t length)
{
    for (uint64_t word; at + sizeof word <= length; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        if (word & 0x8080808080808080)
            break;
    }
    while (at < length && (unsigned char)bytes[at] < 0x80)
        at++;
    return at;
}

/* Fills `raw` behind the bytes that it holds, and ends it with a NUL. */
static size_t read_piece(FILE *stream, char *raw, size_t held, bool *last)
{
    const size_t got = fread(raw + held, 1, PIECE - held, stream);
    *last = got < PIECE - held;
    raw[held + got] = '\0';
    return held + got;
}

typedef struct Survey {
    size_t characters; /* valid ones of several bytes */
    size_t strays;
    Text sample; /* the text around the strays */
} Survey;

static size_t survey_piece(Survey *survey, const char *raw, size_t length, bool last)
{
    size_t at = 0;
    size_t sampled = 0;
    while ((at = skip_ascii(raw, at, length)) < length && (last || length - at >= LONGEST_CHARACTER)) {
        const size_t size = text_character_size(raw + at);
        survey->characters += size > 0;
        survey->strays += size == 0;
        if (size == 0 && survey->sample.length < SAMPLE_BYTES) {
            const size_t from = at > sampled + SAMPLE_MARGIN ? at - SAMPLE_MARGIN : sampled;
            if (from > sampled || sampled == 0)
                text_add_char(&survey->sample, ' ');
            sampled = at + SAMPLE_MARGIN < length ? at + SAMPLE_MARGIN : length;
            text_add_bytes(&survey->sample, raw + from, sampled - from);
        }
        at += size > 0 ? size : 1;
    }
    return at;
}

Encoding encoding_detect(Arena *arena, FILE *stream, const char *given)
{
    char *const raw = NEW(arena, char, PIECE + 1);
    bool last = false;
    size_t length = read_piece(stream, raw, 0, &last);
    const char *name = marked_encoding(raw, length);
    if (!name)
        name = given ? given : unmarked_utf16(raw, length < 4096 ? length : 4096);
    if (name && (text_equal_caseless(name, UTF8) || text_equal_caseless(name, "UTF8")))
        name = UTF8;

    Survey survey = {.sample = {.arena = arena}};
    while (!name || name == UTF8) {
        const size_t used = survey_piece(&survey, raw, length, last);
        if (last)
            break;
        memmove(raw, raw + used, length - used);
        length = read_piece(stream, raw, length - used, &last);
    }
    rewind(stream);

    Encoding encoding = {.name = name ? name : UTF8};
    if (!name && survey.strays > survey.characters)
        encoding.name = code_page_guess(arena, &survey.sample, &encoding.example);
    else
        encoding.strays = survey.strays;
    return encoding;
}

bool encoding_exists(const char *name)
{
    iconv_t converter = NULL;
    if (!*name || strchr(name, '/') || !code_page_open(name, &converter))
        return false;
    iconv_close(converter);
    return true;
}

bool decoder_open(Arena *arena, FILE *stream, const Encoding *encoding, Decoder *decoder, Error *error)
{
    *decoder = (Decoder){.stream = stream, .name = encoding->name, .raw = NEW(arena, char, PIECE + 1)};
    if (text_equal(encoding->name, UTF8))
        return true;
    decoder->converts = code_page_open(encoding->name, &decoder->converter);
    return decoder->converts ||
           FAIL(error, "this system cannot convert from %s. Save the file as UTF-8.", encoding->name);
}

static size_t copy_utf8(const char *raw, size_t length, bool last, Text *utf8)
{
    size_t at = 0;
    size_t copied = 0;
    while ((at = skip_ascii(raw, at, length)) < length && (last || length - at >= LONGEST_CHARACTER)) {
        const size_t size = text_character_size(raw + at);
        if (size == 0) {
            text_add_bytes(utf8, raw + copied, at - copied);
            code_page_add_stray(utf8, raw[at]);
            copied = at + 1;
        }
        at += size > 0 ? size : 1;
    }
    text_add_bytes(utf8, raw + copied, at - copied);
    return at;
}

static bool convert(Decoder *decoder, size_t length, bool last, Text *utf8, size_t *used)
{
    char *in = decoder->raw;
    size_t left = length;
    int trouble = E2BIG;
    while (trouble == E2BIG) {
        char converted[4096];
        char *out = converted;
        size_t room = sizeof converted;
        trouble = iconv(decoder->converter, &in, &left, &out, &room) == (size_t)-1 ? errno : 0;
        text_add_bytes(utf8, converted, sizeof converted - room);
    }
    /* Hebrew and Vietnamese code pages hold back a letter, to see whether an accent follows. */
    char rest[16], *out = rest;
    size_t room = sizeof rest;
    if (last && iconv(decoder->converter, NULL, NULL, &out, &room) != (size_t)-1)
        text_add_bytes(utf8, rest, sizeof rest - room);
    *used = length - left;
    return trouble == 0 || (trouble == EINVAL && !last);
}

bool decoder_read(Decoder *decoder, Text *utf8, bool *ended, Error *error)
{
    const size_t length = read_piece(decoder->stream, decoder->raw, decoder->held, ended);
    if (ferror(decoder->stream))
        return FAIL(error, "cannot be read: %s.", strerror(errno));
    const size_t start = utf8->length;
    size_t used = 0;
    if (!decoder->converts)
        used = copy_utf8(decoder->raw, length, *ended, utf8);
    else if (!convert(decoder, length, *ended, utf8, &used))
        return FAIL(error,
                    "is not text in the encoding %s. Name the right one with `encoding`, or save the "
                    "file as UTF-8.",
                    decoder->name);
    decoder->held = length - used;
    memmove(decoder->raw, decoder->raw + used, decoder->held);

    while (!decoder->begun && utf8->length >= start + 3 &&
           memcmp(utf8->bytes + start, "\xEF\xBB\xBF", 3) == 0) {
        utf8->length -= 3;
        memmove(utf8->bytes + start, utf8->bytes + start + 3, utf8->length - start + 1);
    }
    decoder->begun = true;
    return true;
}

void decoder_close(Decoder *decoder)
{
    if (decoder->converts)
        iconv_close(decoder->converter);
    decoder->converts = false;
}

bool encoding_decode(Arena *arena, const Text *bytes, Text *utf8, Error *error)
{
    const Text source = *bytes;
    *utf8 = (Text){.arena = arena};
    if (source.length == 0)
        return true;
    FILE *const stream = fmemopen(source.bytes, source.length, "r");
    if (!stream)
        return FAIL(error, "cannot be read: %s.", strerror(errno));
    Arena scratch = {0};
    const Encoding encoding = encoding_detect(&scratch, stream, NULL);
    Decoder decoder;
    bool good = decoder_open(&scratch, stream, &encoding, &decoder, error);
    for (bool ended = false; good && !ended;)
        good = decoder_read(&decoder, utf8, &ended, error) ||
               FAIL(error, "is not valid text in the encoding %s. Save it as UTF-8.", encoding.name);
    decoder_close(&decoder);
    fclose(stream);
    arena_free(&scratch);
    return good;
}
