#include "pipeline/input/records/source.h"

#include "pipeline/input/limits.h"
#include "pipeline/input/records/delimiter.h"
#include "pipeline/input/records/formats.h"
#include "pipeline/input/records/members.h"
#include "pipeline/input/records/readers.h"
#include "pipeline/input/records/sheet_choice.h"
#include "pipeline/input/records/worksheet.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {

    SAMPLE_LINES = 500,
};

static bool guess_delimiter(Source *source, Error *error)
{
    Lines lines;
    const char *sample[SAMPLE_LINES];
    size_t count = 0;
    size_t bytes = 0;
    ReadStep step = lines_open(&source->pass, source->path, source->stream, &source->encoding, &lines, error)
                        ? STEP_MORE
                        : STEP_FAILED;
    for (Line line; step == STEP_MORE && count < SAMPLE_LINES && bytes < 4 * MOST_LINE_BYTES;) {
        step = lines_next(&lines, &line, error);
        if (step != STEP_MORE || (line.bytes[0] == '#' && count > SAMPLE_LINES / 2))
            continue;
        sample[count++] = text_copy_bytes(&source->pass, line.bytes, line.length);
        bytes += line.length;
    }
    lines_close(&lines);
    if (count > 0)
        source->delimiter = delimiter_declared(sample[0]);
    if (!source->delimiter)
        source->delimiter = delimiter_guess(sample, count);
    return step != STEP_FAILED;
}

static bool open_text(Arena *arena, const SourceOptions *options, Notes *notes, Source *source, Error *error)
{
    source->encoding = encoding_detect(arena, source->stream, options->encoding);
    const Encoding *const encoding = &source->encoding;
    if (encoding->example)
        notes_add(notes,
                  "The file is not UTF-8 and was read as %s, which gives \"%s\". If that is wrong, set "
                  "`encoding`.",
                  encoding->name, encoding->example);
    else if (encoding->strays > 0)
        notes_warn(notes,
                   "%zu byte%s in this UTF-8 file came from another encoding, and Windows-1252 was assumed. "
                   "Check the names.",
                   encoding->strays, text_plural(encoding->strays));
    else if (!options->encoding && !text_equal(encoding->name, "UTF-8"))
        notes_add(notes, "The file was read as %s.", encoding->name);

    source->delimiter = options->delimiter;
    if (!source->delimiter && !guess_delimiter(source, error))
        return false;
    if (!options->delimiter && source->delimiter != ',')
        notes_add(notes, "The delimiter is taken to be: %s.", delimiter_name(source->delimiter));
    return true;
}

/* Leaves the source without a workbook if it is a zip archive of other files. */
static bool open_workbook(Arena *arena, Format format, Source *source, Error *error)
{
    Workbook *const book = source->workbook = NEW(arena, Workbook, 1);
    *book = (Workbook){arena, source->path, source->stream, scratch_open(), .strings = {.arena = arena}};
    if (!book->cells)
        return scratch_fail(source->path, error);
    if (format == FORMAT_XLS) {
        xls_open(book);
    } else if (format == FORMAT_XML_2003) {
        xml_2003_open(book);
    } else if (format == FORMAT_FLAT_ODS) {
        flat_ods_open(book);
    } else if (!xlsx_open(book) && !ods_open(book)) {
        fclose(book->cells);
        source->workbook = NULL;
        return true;
    }
    return workbook_check(book, error) &&
           (book->sheet_count > 0 ||
            FAIL_AT(error, source->path, 0, "this workbook has no sheet with cells."));
}

static bool open_sheet(Source *source, const char *wanted, Notes *notes, Error *error)
{
    if (!sheet_choose(source->workbook, wanted, notes, &source->sheet, error) ||
        !source_rewind(source, error))
        return false;
    const Sheet *const sheet = &source->workbook->sheets[source->sheet];
    const size_t uncomputed = sheet->no_results + (sheet->has_results ? 0 : sheet->stand_ins);
    if (uncomputed)
        notes_warn(notes,
                   "The sheet has %zu formula%s without a result, and a column of them is not read. To have "
                   "the results, open the file in a spreadsheet and save it.",
                   uncomputed, text_plural(uncomputed));
    return true;
}

/* Each archive gives way to the file inside it. */
static bool open_content(Arena *arena, const SourceOptions *options, Notes *notes, Source *source,
                         Error *error)
{
    Unpacking unpacking = {source->path, options->sheet, notes, error};
    for (size_t depth = 0;; depth++) {
        char start[FORMAT_BYTES];
        const ssize_t got = pread(fileno(source->stream), start, sizeof start, 0);
        const size_t length = got > 0 ? (size_t)got : 0;
        const char *what = NULL;
        const Format format = format_of(start, length, &what);
        const Packing packing = packing_of(start, length);
        if (format == FORMAT_FOREIGN)
            return FAIL_AT(error, source->path, 0, "%s is %s.",
                           depth ? "the file in this archive" : "this file", what);
        if (format == FORMAT_TEXT)
            return (fseek(source->stream, 0, SEEK_SET) == 0 || scratch_fail(source->path, error)) &&
                   open_text(arena, options, notes, source, error);
        if ((format != FORMAT_PACKED || packing == PACKING_ZIP) &&
            !open_workbook(arena, format, source, error))
            return false;
        if (source->workbook)
            return open_sheet(source, unpacking.wanted, notes, error);
        if (depth == MOST_NESTING)
            return FAIL_AT(error, source->path, 0,
                           "archives are nested here past the limit of %d. Unpack it first.", MOST_NESTING);
        FILE *const archive = source->stream;
        source->stream = NULL;
        const bool unpacked = member_unpack(&unpacking, archive, packing, &source->stream);
        fclose(archive);
        if (!unpacked)
            return false;
    }
}

bool source_open(Arena *arena, const char *path, const SourceOptions *options, Notes *notes, Source *source,
                 Error *error)
{
    *source = (Source){.path = path};
    struct stat status;
    if (stat(path, &status) != 0)
        return FAIL_AT(error, path, 0, "cannot be opened: %s.", strerror(errno));
    if (!S_ISREG(status.st_mode))
        return FAIL_AT(error, path, 0,
                       "is not a plain file. Name a CSV or text file, a workbook or an archive.");
    if ((size_t)status.st_size > MOST_FILE_BYTES)
        return FAIL_AT(error, path, 0,
                       "is larger than the limit of 2 GB. Split it, and list the parts in `file`.");
    source->stream = fopen(path, "rbe");
    if (!source->stream)
        return FAIL_AT(error, path, 0, "cannot be opened: %s.", strerror(errno));

    return open_content(arena, options, notes, source, error);
}

static void end_pass(Source *source)
{

    source->worksheet = NULL;
    delimited_close(&source->text);
    source->text = (Delimited){0};
    arena_free(&source->pass);
}

bool source_rewind(Source *source, Error *error)
{
    end_pass(source);
    if (source->workbook)
        return worksheet_open(&source->pass, source->workbook, source->sheet, SIZE_MAX, &source->worksheet,
                              error);
    return delimited_open(&source->pass, source->path, source->stream, &source->encoding, source->delimiter,
                          &source->text, error);
}

ReadStep source_next(Source *source, Record *record, Error *error)
{
    return source->workbook ? worksheet_next(source->worksheet, record, error)
                            : delimited_next(&source->text, record, error);
}

void source_close(Source *source)
{
    end_pass(source);
    if (source->workbook && source->workbook->cells)
        fclose(source->workbook->cells);
    if (source->stream)
        fclose(source->stream);
    *source = (Source){0};
}
