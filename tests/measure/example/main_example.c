/* Writes the example's data: main_example [FOLDER [SEED]]. */
#include "pipeline/base/file.h"
#include "pipeline/base/number.h"
#include "tests/measure/example/records.h"

#include <stdio.h>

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
    bool written = folder_make(folder, &error);
    for (const Record *record = records_simulate(&arena, (uint64_t)seed); written && record->file; record++)
        written = file_update(path_join(&arena, folder, record->file), &record->content, &error);
    if (!written)
        fprintf(stderr, "%s\n", error.message);
    arena_free(&arena);
    return !written;
}
