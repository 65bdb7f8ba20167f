/* Writes both examples' data, or with a folder that of the lagoons: main_example [FOLDER [SEED]]. */
#include "pipeline/base/file.h"
#include "pipeline/base/number.h"
#include "tests/measure/example/coast.h"

#include <stdio.h>

static bool write_records(Arena *arena, const char *folder, const Record *records, Error *error)
{
    bool written = folder_make(folder, error);
    for (const Record *record = records; written && record->file; record++)
        written = file_update(path_join(arena, folder, record->file), &record->content, error);
    return written;
}

int main(int count, char **arguments)
{
    double seed = RECORDS_SEED;
    if (count > 3 || (count == 3 && (!number_parse(arguments[2], &seed) || seed < 0 || seed > 1e15))) {
        fprintf(stderr, "usage: %s [FOLDER [SEED]]\n", arguments[0]);
        return 2;
    }
    const char *const folder = count > 1 ? arguments[1] : RECORDS_FOLDER;
    Arena arena = {0};
    Error error;
    const bool written =
        write_records(&arena, folder, records_simulate(&arena, (uint64_t)seed), &error) &&
        (count > 1 || write_records(&arena, COAST_FOLDER, coast_simulate(&arena, RECORDS_SEED), &error));
    if (!written)
        fprintf(stderr, "%s\n", error.message);
    arena_free(&arena);
    return !written;
}
