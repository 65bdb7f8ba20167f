/* The other workbooks, and archives. The input's first byte says what the rest is: a file as it is, an .ods
 * workbook's XML, an .xls workbook's records, or the members of an archive, parted by "~". The second is the
 * number of triples after it, each a place in the finished file and a byte to put there. */
#include "pipeline/base/file.h"
#include "tests/fuzz/target.h"
#include "tests/reading/xls.h"
#include "tests/reading/xlsx.h"

#include <string.h>

static Text pack(Arena *arena, Packer packer, const ArchiveFile *files, size_t count)
{
    Text archive = {.arena = arena};
    Error error;
    archive_pack(target_path(), packer, files, count);
    REQUIRE(file_read(target_path(), &archive, &error));
    return archive;
}

static Text pack_members(Arena *arena, Packer packer, const char *bytes, size_t size)
{
    ArchiveFile files[] = {{"a/data.csv"}, {"README"}, {"__MACOSX/._data.csv"}, {"more.csv"}};
    size_t count = 0;
    for (const char *const end = bytes + size; bytes <= end && count < COUNT_OF(files); count++) {
        const char *const cut = memchr(bytes, '~', (size_t)(end - bytes));
        files[count].bytes = bytes;
        files[count].length = (size_t)((cut ? cut : end) - bytes);
        bytes += files[count].length + 1;
    }
    return pack(arena, packer, files, count);
}

static Text build(Arena *arena, uint8_t kind, const char *bytes, size_t size)
{
    Text file = {.arena = arena};
    switch (kind % 7) {
    case 0:
        text_add_bytes(&file, bytes, size);
        return file;
    case 1:
        return pack(arena, PACK_ZIP, &(ArchiveFile){"content.xml", bytes, size}, 1);
    case 2:
        return xls_file(arena, bytes, size);
    case 3:
        return pack_members(arena, PACK_ZIP, bytes, size);
    case 4:
        return pack_members(arena, PACK_TAR_GZIP, bytes, size);
    case 5:
        return pack(arena, PACK_GZIP, &(ArchiveFile){"data", bytes, size}, 1);
    default:
        return pack(arena, PACK_ZIP,
                    (ArchiveFile[]){{"_rels/.rels", bytes, size},
                                    {"b/_rels/w.xml.rels", bytes, size},
                                    {"b/w.xml", bytes, size},
                                    {"s 1.xml", bytes, size}},
                    4);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const size_t start = size < 2 ? SIZE_MAX : 2 + 3 * (size_t)(data[1] % 8);
    if (start > size || size > 16000)
        return 0;
    Arena arena = {0};
    const Text file = build(&arena, data[0],
                            text_copy_bytes(&arena, (const char *)data + start, size - start), size - start);
    for (size_t at = 2; at < start && file.length; at += 3)
        file.bytes[(256U * data[at] + data[at + 1]) % file.length] = (char)data[at + 2];
    target_write((const uint8_t *)text_string(&file), file.length);
    target_read(size);
    arena_free(&arena);
    return 0;
}
