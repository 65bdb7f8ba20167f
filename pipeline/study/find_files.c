#include "pipeline/study/find_files.h"

#include "pipeline/base/file.h"
#include "pipeline/base/names.h"

#include <glob.h>
#include <string.h>

typedef struct Search {
    Arena *arena;
    const char *folder;
    Names resolved;
    InputFile *files;
    size_t count;
} Search;

static bool add_file(Search *search, const char *name)
{
    Arena *const arena = search->arena;
    const char *const path = path_join(arena, search->folder, name);
    const char *const resolved = path_resolve(arena, path);
    if (!resolved || file_is_folder(path))
        return false;
    if (names_add(&search->resolved, resolved) == search->count)
        *APPEND(arena, InputFile, search->files, search->count) = (InputFile){path, name};
    return true;
}

/* Office programs keep such a file beside one that is open. */
static bool is_lock_file(const char *path)
{
    return text_starts_with(path_name(path), "~$");
}

/* The paths that match a pattern, as seen from the study. The folder's own name is no pattern. */
static Names matches(const Search *search, const char *pattern)
{
    Arena *const arena = search->arena;
    const char *const prefix = pattern[0] == '/' ? "" : path_join(arena, search->folder, "");
    Text full = {.arena = arena};
    for (const char *at = prefix; *at; at++)
        text_add_format(&full, "%s%c", strchr("*?[\\", *at) ? "\\" : "", *at);
    text_add(&full, pattern);

    Names names = {.arena = arena};
    glob_t found = {0};
    if (glob(text_string(&full), 0, NULL, &found) == 0)
        for (size_t i = 0; i < found.gl_pathc; i++)
            if (!is_lock_file(found.gl_pathv[i]))
                names_add(&names, found.gl_pathv[i] + strlen(prefix));
    globfree(&found);
    return names;
}

static bool add_pattern(Search *search, const char *pattern)
{
    if (add_file(search, pattern))
        return true;
    const Names names = matches(search, pattern);
    bool any = false;
    for (size_t i = 0; i < names.count; i++)
        any |= add_file(search, names.items[i]);
    return any;
}

static const char *with_slashes(Arena *arena, const char *windows_path)
{
    char *const path = text_copy(arena, windows_path);
    for (char *at = path; (at = strchr(at, '\\'));)
        *at = '/';
    return path;
}

static bool explain_absence(const Search *search, const char *name, Error *error)
{
    Arena *const arena = search->arena;
    const char *const path = path_join(arena, search->folder, name);
    if (file_is_folder(path))
        return FAIL(error, "%s is a folder. Name its files, as in %s.", path,
                    path_join(arena, name, "*.csv"));
    const Names neighbours = matches(search, path_join(arena, path_folder(arena, name), "*"));
    const char *const nearest = text_nearest(name, neighbours.items, neighbours.count);
    if (nearest)
        return FAIL(error, "there is no file %s. Did you mean %s?", path, nearest);
    return FAIL(error, "there is no file %s. Give its path as seen from the study's folder.", path);
}

bool find_files(Arena *arena, const char *folder, Setting *setting, Error *error)
{
    Search search = {.arena = arena, .folder = folder, .resolved.arena = arena};
    for (size_t i = 0; i < setting->count; i++) {
        const char *const name = setting->names[i];
        if (!add_pattern(&search, name) && !add_pattern(&search, with_slashes(arena, name)))
            return explain_absence(&search, name, error);
    }
    setting->files = search.files;
    setting->count = search.count;
    setting->names = NEW(arena, const char *, search.count);
    for (size_t i = 0; i < search.count; i++)
        setting->names[i] = search.files[i].name;
    return true;
}

bool find_results(Arena *arena, const char *folder, Setting *setting, Error *error)
{
    InputFile *const record = NEW(arena, InputFile, 1);
    static const char *const records[] = {"plan/region.done.csv", "plan/report.done.csv"};
    for (size_t i = 0; i < COUNT_OF(records) && !(i && file_exists(record->path)); i++) {
        record->name = path_join(arena, setting->text, records[i]);
        record->path = path_join(arena, folder, record->name);
    }
    setting->files = record;
    return file_exists(record->path) ||
           FAIL(error,
                "%s holds no finished run. Name the folder of an earlier report, as seen from the study's.",
                path_join(arena, folder, setting->text));
}
