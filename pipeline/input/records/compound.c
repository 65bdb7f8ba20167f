#include "pipeline/input/records/compound.h"

#include <ctype.h>
#include <string.h>

/* Offsets in the header, and in an entry of the directory. */
enum {
    SECTOR_SHIFT = 30,
    TABLE_SECTORS = 44,
    DIRECTORY_START = 48,
    SMALL_TABLE_START = 60,
    LIST_START = 68,
    LIST = 76,
    LISTED_IN_HEADER = 109,
    ENTRY_SIZE = 128,
    ENTRY_LEFT = 68,
    ENTRY_RIGHT = 72,
    ENTRY_CHILD = 76,
    ENTRY_START = 116,
    ENTRY_LENGTH = 120,
    SMALL_SECTOR = 64,
    SMALL_STREAM = 4096
};

/* Sectors, and the table that says which follows which. */
typedef struct Volume {
    Bytes data, table;
    size_t sector;
} Volume;

uint64_t bytes_number(Bytes bytes, size_t offset, size_t size)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size && offset + i < bytes.count; i++)
        number |= (uint64_t)bytes.at[offset + i] << 8 * i;
    return number;
}

/* Gives the bytes copied, which are fewer at the file's end. */
static size_t copy_sector(const Volume *volume, size_t number, uint8_t *out)
{
    const size_t start = number * volume->sector;
    if (start >= volume->data.count)
        return 0;
    const size_t count =
        volume->data.count - start < volume->sector ? volume->data.count - start : volume->sector;
    memcpy(out, volume->data.at + start, count);
    return count;
}

/* Empty for a chain that runs in a circle. */
static Bytes read_chain(Arena *arena, const Volume *volume, size_t start)
{
    const size_t sectors = (volume->data.count + volume->sector - 1) / volume->sector;
    size_t length = 0;
    for (size_t at = start; at < sectors && 4 * at < volume->table.count;
         at = bytes_number(volume->table, 4 * at, 4))
        if (++length > sectors)
            return (Bytes){0};
    uint8_t *const bytes = NEW(arena, uint8_t, length * volume->sector);
    size_t count = 0;
    for (size_t i = 0, at = start; i < length; i++, at = bytes_number(volume->table, 4 * at, 4))
        count += copy_sector(volume, at, bytes + count);
    return (Bytes){bytes, count};
}

/* The header lists the table's first sectors, and a chain of further sectors the rest. */
static Bytes read_table(Arena *arena, Bytes file, const Volume *volume)
{
    const size_t count = bytes_number(file, TABLE_SECTORS, 4), per_sector = volume->sector / 4 - 1;
    if (count > file.count / volume->sector / per_sector + LISTED_IN_HEADER)
        return (Bytes){0};
    uint8_t *const table = NEW(arena, uint8_t, count * volume->sector);
    size_t list = LIST, left = LISTED_IN_HEADER, next = bytes_number(file, LIST_START, 4);
    for (size_t i = 0; i < count; i++, left--, list += 4) {
        if (!left) {
            list = (next + 1) * volume->sector;
            left = per_sector;
            next = bytes_number(file, list + 4 * per_sector, 4);
        }
        if (!copy_sector(volume, bytes_number(file, list, 4), table + i * volume->sector))
            return (Bytes){0};
    }
    return (Bytes){table, count * volume->sector};
}

static bool is_named(Bytes directory, size_t entry, const char *name)
{
    for (size_t i = 0; i <= strlen(name); i++) {
        const uint64_t letter = bytes_number(directory, entry + 2 * i, 2);
        if (letter > 127 || tolower((int)letter) != tolower((unsigned char)name[i]))
            return false;
    }
    return true;
}

/* The offset of the entry, or 0. A workbook that is embedded in another has the same name, deeper down. */
static size_t find_entry(Arena *arena, Bytes directory, const char *name)
{
    const size_t count = directory.count / ENTRY_SIZE;
    size_t *const waiting = NEW(arena, size_t, 2 * count + 1), added = 1;
    waiting[0] = bytes_number(directory, ENTRY_CHILD, 4);
    for (size_t i = 0; i < added; i++) {
        const size_t entry = waiting[i] * ENTRY_SIZE;
        if (waiting[i] < count && is_named(directory, entry, name))
            return entry;
        if (waiting[i] < count && added < 2 * count) {
            waiting[added++] = bytes_number(directory, entry + ENTRY_LEFT, 4);
            waiting[added++] = bytes_number(directory, entry + ENTRY_RIGHT, 4);
        }
    }
    return 0;
}

bool compound_stream(Arena *arena, Bytes file, const char *name, Bytes *content)
{
    const uint64_t shift = bytes_number(file, SECTOR_SHIFT, 2);
    if ((shift != 9 && shift != 12) || file.count <= (size_t)1 << shift)
        return false;
    const size_t sector = (size_t)1 << shift;
    Volume volume = {{file.at + sector, file.count - sector}, .sector = sector};
    volume.table = read_table(arena, file, &volume);
    const Bytes directory = read_chain(arena, &volume, bytes_number(file, DIRECTORY_START, 4));
    const size_t entry = find_entry(arena, directory, name);
    const size_t length = bytes_number(directory, entry + ENTRY_LENGTH, 4);
    if (!entry)
        return false;
    if (length < SMALL_STREAM)
        volume = (Volume){read_chain(arena, &volume, bytes_number(directory, ENTRY_START, 4)),
                          read_chain(arena, &volume, bytes_number(file, SMALL_TABLE_START, 4)), SMALL_SECTOR};
    const Bytes chain = read_chain(arena, &volume, bytes_number(directory, entry + ENTRY_START, 4));
    *content = (Bytes){chain.at, length};
    return chain.count >= length;
}
