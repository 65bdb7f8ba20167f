#include "stages/status/cmsy/native_files.h"

#include "pipeline/base/file.h"
#include "pipeline/base/names.h"
#include "pipeline/input/records/source.h"

#include <ctype.h>

typedef struct NativeFile {
    Arena *arena;
    const char *path;
    const char **cells; /* row by row, the header first */
    size_t *lines;
    size_t rows, width, cell_count;
    Notes notes;
} NativeFile;

enum {
    LAST_HEADER_LINE = 30
};

static bool is_header(const Record *record)
{
    for (size_t i = 0; i < record->count; i++)
        if (text_equal_caseless(record->cells[i].text, "Stock"))
            return record->count > 2;
    return false;
}

static bool read_file(Arena *arena, const char *path, size_t most_rows, NativeFile *file, Error *error)
{
    *file = (NativeFile){arena, path, .notes = {arena}};
    Source source = {0};
    Record record;
    ReadStep step = source_open(arena, path, &(SourceOptions){0}, &file->notes, &source, error) &&
                            source_rewind(&source, error)
                        ? STEP_MORE
                        : STEP_FAILED;
    while (step == STEP_MORE && file->rows < most_rows &&
           (step = source_next(&source, &record, error)) == STEP_MORE) {
        if (!file->rows && record.line > LAST_HEADER_LINE)
            break;
        if (!record.count || (!file->rows && !is_header(&record)))
            continue;
        file->width = file->rows ? file->width : record.count;
        *APPEND(arena, size_t, file->lines, file->rows) = record.line;
        for (size_t i = 0; i < file->width; i++)
            *APPEND(arena, const char *, file->cells, file->cell_count) =
                text_printable(arena, i < record.count ? record.cells[i].text : "");
    }
    source_close(&source);
    return step != STEP_FAILED;
}

/* "" where the cell is missing, or the column. */
static const char *cell(const NativeFile *file, size_t row, const char *column)
{
    for (size_t i = 0; row < file->rows && i < file->width; i++)
        if (text_equal_caseless(file->cells[i], column))
            return text_equal(file->cells[row * file->width + i], "NA") ? ""
                                                                        : file->cells[row * file->width + i];
    return "";
}

bool native_is_settings(const char *path)
{
    Arena arena = {0};
    NativeFile file;
    Error ignored;
    const bool is = read_file(&arena, path, 1, &file, &ignored) && *cell(&file, 0, "Stock") &&
                    *cell(&file, 0, "Resilience") && *cell(&file, 0, "btype");
    arena_free(&arena);
    return is;
}

static void add_key(Text *study, const char *key, const char *value)
{
    if (*value)
        text_add_format(study, "%s = %s\n", key, value);
}

static void add_range(Text *study, const char *key, const char *low, const char *high)
{
    if (*low && *high)
        text_add_format(study, "%s = %s..%s\n", key, low, high);
}

static void add_input(Text *study, const char *section, const char *path, const char *value,
                      const NativeFile *file, size_t row)
{
    const char *const first = cell(file, row, "StartYear"), *const last = cell(file, row, "EndYear"),
                      *const source = cell(file, row, "Source");
    text_add_format(study, "\n[%s]\nfile = %s\ntime = yr\nvalue = %s\nwhere = Stock=\"%s\"%s%s%s%s\n",
                    section, text_quoted(study->arena, path), value, cell(file, row, "Stock"),
                    *first ? " & yr>=" : "", first, *last ? " & yr<=" : "", last);
    add_key(study, "source", *source ? text_quoted(study->arena, source) : "");
}

static Text study_of(const NativeFile *file, size_t row, const char *catches)
{
    Text study = {.arena = file->arena};
    const char *const name = cell(file, row, "Name"), *const kind = cell(file, row, "btype");
    const bool has_index = *kind && !text_equal_caseless(kind, "none");
    text_add_format(&study,
                    "# From CMSY++'s files. Ranges that they leave open come from Esox's own network, not "
                    "from CMSY++'s.\n\n"
                    "[study]\ntitle = %s\n",
                    text_quoted(file->arena, *name ? name : cell(file, row, "Stock")));
    add_input(&study, "landings", catches, "ct", file, row);
    if (has_index) {
        add_input(&study, "index", catches, "bt", file, row);
        add_key(&study, "unit", text_equal_caseless(kind, "biomass") ? "t" : "index");
    }
    text_add(&study, "\n[cmsy]\n");
    add_key(&study, "resilience", cell(file, row, "Resilience"));
    add_range(&study, "r", cell(file, row, "r.low"), cell(file, row, "r.hi"));
    add_range(&study, "start", cell(file, row, "stb.low"), cell(file, row, "stb.hi"));
    add_key(&study, "middle_year", cell(file, row, "int.yr"));
    add_range(&study, "middle", cell(file, row, "intb.low"), cell(file, row, "intb.hi"));
    add_range(&study, "end", cell(file, row, "endb.low"), cell(file, row, "endb.hi"));
    add_key(&study, "index", kind);
    add_key(&study, "creep", has_index ? cell(file, row, "e.creep") : "");
    add_key(&study, "advice", toupper((unsigned char)*cell(file, row, "force.cmsy")) == 'T' ? "cmsy" : "");
    return study;
}

/* Small letters, digits and dashes, and a number if that is taken. */
static const char *folder_name(Names *taken, const char *stock)
{
    Text slug = {.arena = taken->arena};
    for (; *stock && slug.length < 60; stock++)
        if (isalnum((unsigned char)*stock))
            text_add_char(&slug, (char)tolower((unsigned char)*stock));
        else if (slug.length && stock[1] && isalnum((unsigned char)stock[1]))
            text_add_char(&slug, '-');
    const char *const stem = slug.length ? text_string(&slug) : "stock", *name = stem;
    for (size_t copy = 2; names_has(taken, name); copy++)
        name = text_format(taken->arena, "%s-%zu", stem, copy);
    names_add(taken, name);
    return name;
}

static bool write_study(const NativeFile *file, size_t row, const char *folder, const char *catches,
                        Error *error)
{
    Arena *const arena = file->arena;
    const char *const path = path_join(arena, folder, "study.ini");
    if (file_exists(path))
        return FAIL_AT(error, path, 0, "is there already. Remove it, or name another folder.");
    if (!folder_make(folder, error))
        return false;
    const Text study =
        study_of(file, row, path_relative(arena, path_resolve(arena, folder), path_resolve(arena, catches)));
    if (!file_write(path, &study, error))
        return false;
    printf("Wrote %s.\n", path);
    return true;
}

static void tell_doubts(const NativeFile *file)
{
    static const char *const used[] = {"StartYear", "EndYear", "r.low",     "r.hi",    "stb.low",
                                       "stb.hi",    "int.yr",  "intb.low",  "intb.hi", "endb.low",
                                       "endb.hi",   "e.creep", "force.cmsy"};
    Names absent = {.arena = file->arena};
    for (size_t i = 0; i < COUNT_OF(used); i++)
        if (!*cell(file, 0, used[i]))
            names_add(&absent, used[i]);
    if (absent.count)
        fprintf(stderr, "warning: %s has no column %s, so the studies leave that open.\n", file->path,
                text_join(file->arena, absent.items, absent.count, absent.count));
    for (size_t i = 0; i < file->notes.count; i++)
        fprintf(stderr, "note: %s: %s\n", file->path, text_printable(file->arena, file->notes.items[i].text));
}

bool native_write_studies(Arena *arena, const char *folder, const char *settings, const char *catches,
                          Error *error)
{
    NativeFile file, series;
    if (!read_file(arena, settings, SIZE_MAX, &file, error) ||
        !read_file(arena, catches, SIZE_MAX, &series, error))
        return false;
    if (!*cell(&series, 0, "Stock") || !*cell(&series, 0, "yr") || !*cell(&series, 0, "ct"))
        return FAIL_AT(
            error, catches, 1,
            "is not CMSY++'s catch file, which has the columns Stock, yr, ct and bt. Name that beside %s.",
            settings);
    tell_doubts(&file);
    Names stocks = {.arena = arena}, taken = {.arena = arena};
    for (size_t row = 1; row < series.rows; row++)
        names_add(&stocks, cell(&series, row, "Stock"));
    for (size_t row = 1; row < file.rows; row++) {
        const char *const stock = cell(&file, row, "Stock");
        if (*stock && !names_has(&stocks, stock))
            fprintf(stderr, "warning: %s:%zu: %s has no catches in %s, and gets no study.\n", settings,
                    file.lines[row], stock, catches);
        else if (*stock && !write_study(&file, row, path_join(arena, folder, folder_name(&taken, stock)),
                                        catches, error))
            return false;
    }
    if (!taken.count)
        return FAIL_AT(error, settings, 0,
                       "names no stock that has catches. Check the column Stock in both files.");
    puts("Look each over, then: esox run STUDY");
    return true;
}
