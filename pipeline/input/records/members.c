#include "pipeline/input/records/members.h"

#include "pipeline/base/file.h"
#include "pipeline/base/names.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/records/formats.h"

#include <string.h>

typedef enum Promise {
    PROMISE_NONE,
    PROMISE_WORDS, /* text that is no table of numbers */
    PROMISE_SIDE,  /* a table whose name says that it describes the data */
    PROMISE_TABLE,
} Promise;

typedef struct Member {
    const char *name;
    size_t place;
    Promise promise;
} Member;

/* What a system or an open spreadsheet leaves in a folder. */
static bool is_junk(const char *name)
{
    const char *const base = path_name(name);
    return strstr(name, "__MACOSX/") || *base == '.' || text_starts_with(base, "~$") ||
           text_equal_caseless(base, "Thumbs.db") || text_equal_caseless(base, "desktop.ini");
}

static bool is_on_the_side(const char *name)
{
    static const char *const words[] = {"readme", "read_me",  "read me",    "liesmich", "lisez", "leeme",
                                        "licen",  "metadata", "dictionary", "codebook", ".doc",  ".odt"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasestr(path_name(name), words[i]))
            return true;
    return false;
}

/* A table has several lines that end in the same way: with a number among their last cells. */
static Promise promise_of(const char *name, const char *start, size_t length)
{
    const char *what = NULL;
    const Format format = format_of(start, length, &what);
    if (!length || format == FORMAT_FOREIGN)
        return PROMISE_NONE;
    size_t lines = 0, numbered = 0, numbers = 0, cuts = 0;
    for (size_t i = 0; format == FORMAT_TEXT && i <= length; i++) {
        const char byte = (char)(i < length ? start[i] : '\n');
        numbers += byte >= '0' && byte <= '9';
        cuts += byte && strchr(",;\t| ", byte);
        if (byte == '\n' || byte == '\r') {
            lines += numbers + cuts > 0;
            numbered += numbers >= 2 && cuts > 0;
            numbers = cuts = 0;
        }
    }
    if (format == FORMAT_TEXT && (lines < 2 || 2 * numbered < lines))
        return PROMISE_WORDS;
    return is_on_the_side(name) ? PROMISE_SIDE : PROMISE_TABLE;
}

static bool fail(const Unpacking *unpacking, const Packed *packed)
{
    return FAIL_AT(unpacking->error, unpacking->path, 0, "this archive %s.", packed_trouble(packed));
}

static bool list_members(const Unpacking *unpacking, Packed *packed, Member **members, size_t *count)
{
    Arena *const arena = unpacking->notes->arena;
    const char *name = NULL;
    size_t size = 0, all = 0;
    ReadStep step;
    for (size_t place = 0; (step = packed_next(packed, &name, &size)) == STEP_MORE; place++) {
        all += size > MOST_UNPACKED_BYTES ? MOST_UNPACKED_BYTES : size;
        if (all > 8 * MOST_UNPACKED_BYTES)
            return FAIL_AT(unpacking->error, unpacking->path, 0,
                           "this archive " TOO_LARGE_UNPACKED ". Unpack the file to read.");
        if (is_junk(name))
            continue;
        char start[FORMAT_BYTES];
        const char *const shown = text_printable(arena, text_format(arena, "%.*s", MOST_NAME_BYTES, name));
        const ssize_t got = packed_read(packed, start, sizeof start);
        if (got < 0)
            return fail(unpacking, packed);
        *APPEND(arena, Member, *members, *count) =
            (Member){shown, place, promise_of(shown, start, (size_t)got)};
    }
    return step == STEP_END || fail(unpacking, packed);
}

static const Member *named_member(Unpacking *unpacking, const Member *members, size_t count)
{
    const char *const wanted = unpacking->wanted;
    for (size_t i = 0; wanted && i < 2 * count; i++) {
        const char *const name = i < count ? members[i].name : path_name(members[i - count].name);
        const size_t length = strlen(name);
        if (length && strncasecmp(wanted, name, length) == 0 && (!wanted[length] || wanted[length] == '/')) {
            unpacking->wanted = wanted[length] ? wanted + length + 1 : NULL;
            return &members[i % count];
        }
    }
    return NULL;
}

static bool choose(Unpacking *unpacking, const Member *members, size_t count, size_t *place)
{
    Arena *const arena = unpacking->notes->arena;
    const Member *best = named_member(unpacking, members, count);
    if (best) {
        *place = best->place;
        return true;
    }
    for (size_t i = 0; i < count; i++)
        best = !best || members[i].promise > best->promise ? &members[i] : best;
    if (!best || (best->promise == PROMISE_NONE && count > 1))
        return FAIL_AT(unpacking->error, unpacking->path, 0,
                       "this archive holds no table. Name another file.");
    const char **const rivals = NEW(arena, const char *, count);
    size_t rival_count = 0;
    for (size_t i = 0; i < count; i++)
        if (members[i].promise == best->promise)
            rivals[rival_count++] = members[i].name;
    if (rival_count > 1)
        return FAIL_AT(
            unpacking->error, unpacking->path, 0,
            "this archive holds several tables: %s. Choose one with a line such as `sheet = %s`, or "
            "unpack them and list them in `file`.",
            notes_list(arena, rivals, rival_count), best->name);
    if (count > 1)
        notes_add(unpacking->notes,
                  "Of the %zu files in the archive, only \"%s\" holds a table, and was read.", count,
                  best->name);
    *place = best->place;
    return true;
}

/* The sizes that an archive claims may lie, so the limit is also kept while unpacking. */
static bool copy_member(const Unpacking *unpacking, Packed *packed, size_t place, FILE *out)
{
    const char *name = NULL;
    size_t size = 0;
    for (size_t i = 0; i <= place; i++)
        if (packed_next(packed, &name, &size) != STEP_MORE)
            return fail(unpacking, packed);
    char piece[1 << 16];
    for (size_t unpacked = 0; size <= MOST_UNPACKED_BYTES && unpacked <= MOST_UNPACKED_BYTES;) {
        const ssize_t got = packed_read(packed, piece, sizeof piece);
        if (got < 0)
            return fail(unpacking, packed);
        if (fwrite(piece, 1, (size_t)got, out) != (size_t)got || (got == 0 && fflush(out) != 0))
            return scratch_fail(unpacking->path, unpacking->error);
        if (got == 0)
            return true;
        unpacked += (size_t)got;
    }
    return FAIL_AT(unpacking->error, unpacking->path, 0,
                   "this archive " TOO_LARGE_UNPACKED ". Unpack it first.");
}

bool member_unpack(Unpacking *unpacking, FILE *archive, Packing packing, FILE **member)
{
    size_t place = 0;
    if (packing != PACKING_COMPRESSED) {
        Member *members = NULL;
        size_t count = 0;
        Packed *const packed = packed_open(archive, packing);
        const bool listed = list_members(unpacking, packed, &members, &count);
        packed_close(packed);
        if (!listed || !choose(unpacking, members, count, &place))
            return false;
    }
    *member = scratch_open();
    if (!*member)
        return scratch_fail(unpacking->path, unpacking->error);
    Packed *const packed = packed_open(archive, packing);
    const bool copied = copy_member(unpacking, packed, place, *member);
    packed_close(packed);
    return copied;
}
