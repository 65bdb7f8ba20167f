#include "tests/reading/xlsx.h"

#include "pipeline/base/error.h"
#include "pipeline/base/number.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdio.h>
#include <string.h>

static const char LINKS[] = "<Relationships>"
                            "<Relationship Id='r1' Type='x/worksheet' Target='worksheets/sheet1.xml'/>"
                            "<Relationship Id='r2' Type='x/worksheet' Target='/xl/worksheets/sheet2.xml'/>"
                            "<Relationship Id='r3' Type='x/sharedStrings' Target='sharedStrings.xml'/>"
                            "<Relationship Id='r4' Type='x/styles' Target='styles.xml'/>"
                            "</Relationships>";

void archive_pack(const char *path, Packer packer, const ArchiveFile *files, size_t count)
{
    struct archive *const archive = archive_write_new();
    if (packer == PACK_ZIP)
        archive_write_set_format_zip(archive);
    else if (packer == PACK_GZIP)
        archive_write_set_format_raw(archive);
    else
        archive_write_set_format_ustar(archive);
    if (packer != PACK_ZIP)
        archive_write_add_filter_gzip(archive);
    archive_write_set_options(archive, "compression-level=1");
    archive_write_set_bytes_in_last_block(archive, 1);
    remove(path);
    REQUIRE(archive_write_open_filename(archive, path) == ARCHIVE_OK);
    for (size_t i = 0; i < count; i++) {
        struct archive_entry *const entry = archive_entry_new();
        archive_entry_set_pathname(entry, files[i].name);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)files[i].length);
        REQUIRE(archive_write_header(archive, entry) == ARCHIVE_OK);
        REQUIRE(!files[i].length || archive_write_data(archive, files[i].bytes, files[i].length) >= 0);
        archive_entry_free(entry);
    }
    REQUIRE(archive_write_free(archive) == ARCHIVE_OK);
}

void zip_write(const char *path, const char *const files[][2], size_t count)
{
    ArchiveFile members[8];
    REQUIRE(count <= COUNT_OF(members));
    for (size_t i = 0; i < count; i++)
        members[i] = (ArchiveFile){files[i][0], files[i][1], strlen(files[i][1])};
    archive_pack(path, PACK_ZIP, members, count);
}

static const char *element(Arena *arena, const char *name, const char *inside)
{
    return text_format(arena, "<%s>%s</%s>", name, inside ? inside : "", name);
}

void xlsx_write(const char *path, const XlsxParts *parts)
{
    Arena arena = {0};
    const char *const workbook =
        parts->workbook ? parts->workbook : "<sheets><sheet name='Data' r:id='r1'/></sheets>";
    const char *const files[][2] = {
        {"xl/_rels/workbook.xml.rels", LINKS},
        {"xl/workbook.xml", element(&arena, "workbook", workbook)},
        {"xl/sharedStrings.xml", element(&arena, "sst", parts->strings)},
        {"xl/styles.xml", element(&arena, "styleSheet", parts->styles)},
        {"xl/worksheets/sheet1.xml", element(&arena, "worksheet", element(&arena, "sheetData", parts->rows))},
        {"xl/worksheets/sheet2.xml",
         element(&arena, "worksheet", element(&arena, "sheetData", parts->second_rows))},
    };
    zip_write(path, files, COUNT_OF(files));
    arena_free(&arena);
}

const char *xlsx_rows(Arena *arena, const char *lines)
{
    Text rows = {.arena = arena};
    for (bool starts_row = true; *lines;) {
        const size_t length = strcspn(lines, ",\n");
        const char *const cell = text_copy_bytes(arena, lines, length);
        double number = 0;
        text_add(&rows, starts_row ? "<row>" : "");
        if (number_parse(cell, &number) && !strchr(cell, 'E'))
            text_add_format(&rows, "<c><v>%s</v></c>", cell);
        else
            text_add_format(&rows, "<c t='inlineStr'><is><t>%s</t></is></c>", cell);
        starts_row = lines[length] != ',';
        text_add(&rows, starts_row ? "</row>" : "");
        lines += length + (lines[length] != '\0');
    }
    return text_string(&rows);
}
