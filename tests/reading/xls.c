#include "tests/reading/xls.h"

#include <string.h>

static const size_t SECTOR = 512, SMALL_SECTOR = 64, SMALL_STREAM = 4096, LAST = 0xFFFFFFFE;

static void put(char *at, size_t number, size_t size)
{
    for (size_t i = 0; i < size; i++)
        at[i] = (char)(number >> 8 * i);
}

void xls_record(Text *stream, size_t type, const char *bytes, size_t length)
{
    char head[4];
    put(head, type | length << 16, sizeof head);
    text_add_bytes(stream, head, sizeof head);
    text_add_bytes(stream, bytes, length);
}

static void put_chain(char *table, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++)
        put(table + 4 * i, i + 1 < first + count ? i + 1 : LAST, 4);
}

static void put_entry(char *entry, const char *name, size_t child, size_t start, size_t length)
{
    for (size_t i = 0; name[i]; i++)
        entry[2 * i] = name[i];
    put(entry + 64, 2 * strlen(name) + 2, 2);
    entry[66] = child == 1 ? 5 : 2;
    put(entry + 68, ~(size_t)0, 8);
    put(entry + 76, child, 4);
    put(entry + 116, start, 4);
    put(entry + 120, length, 4);
}

/* The sectors: their table, the directory, the table of small sectors, and the records. */
Text xls_file(Arena *arena, const char *records, size_t length)
{
    REQUIRE(length <= 4 * SMALL_STREAM);
    const size_t sectors = length / SECTOR + 1, size = (4 + sectors) * SECTOR;
    const bool is_small = length < SMALL_STREAM;
    char *const file = NEW(arena, char, size + 1);
    put(file, 0xE11AB1A1E011CFD0, 8);
    put(file + 24, 0x0009FFFE0003003E, 8);
    put(file + 32, 6, 2);
    put(file + 44, 0x100000001, 8);
    put(file + 56, SMALL_STREAM | (size_t)2 << 32, 8);
    put(file + 64, 1 | LAST << 32, 8);
    memset(file + 80, 0xFF, 2 * SECTOR - 80);
    put(file + SECTOR, LAST - 1, 4);
    put_chain(file + SECTOR, 1, 1);
    put_chain(file + SECTOR, 2, 1);
    put_chain(file + SECTOR, 3, sectors);
    put_entry(file + 2 * SECTOR, "Root Entry", 1, is_small ? 3 : LAST, is_small ? sectors * SECTOR : 0);
    put_entry(file + 2 * SECTOR + 128, "Workbook", ~(size_t)0, is_small ? 0 : 3, length);
    put_chain(file + 3 * SECTOR, 0, is_small ? length / SMALL_SECTOR + 1 : 0);
    memcpy(file + 4 * SECTOR, records, length);
    return (Text){arena, file, size, size + 1};
}
