#include "tests/fuzz/target.h"

#include "pipeline/base/file.h"
#include "pipeline/commands/command.h"
#include "stages/list.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const STUDIES[] = {
    "[landings]\nfile = input\n[effort]\nfile = input\nbefore = constant\n",
    "[landings]\nfile = input\nareas = *\nwhere = year>1900\nmissing = -1, x\n",
    "[index]\nfile = input\nwhere = area!=B|C\n[areas]\nfile = input\n",
    "[environment]\nfile = input\n",
    "[environment]\nfile=input\nheader_row=2\ndecimal=comma\nmonths=3..9\n[stations]\nfile=input\n",
    "[series]\nfile = input\nresponse = *\n",
};

static Arena arena;
static const char *folder, *input, *study;

static int remove_entry(const char *path, __attribute__((unused)) const struct stat *status,
                        __attribute__((unused)) int type, __attribute__((unused)) struct FTW *place)
{
    return remove(path);
}

static void remove_folder(void)
{
    nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

const char *target_path(void)
{
    if (!folder) {
        const char *const scratch = getenv("TMPDIR");
        folder = mkdtemp(text_format(&arena, "%s/esox-fuzz-XXXXXX", scratch ? scratch : "/tmp"));
        REQUIRE(folder);
        input = path_join(&arena, folder, "input");
        study = path_join(&arena, folder, "study.ini");
        atexit(remove_folder);
    }
    return input;
}

/* A new file each time, since truncating an old one makes some file systems wait for the disk. */
static void write_bytes(const char *path, const void *bytes, size_t size)
{
    remove(path);
    FILE *const file = fopen(path, "wbe");
    REQUIRE(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

void target_write(const uint8_t *data, size_t size)
{
    write_bytes(target_path(), data, size);
}

static void run(const Command *command, const char **words, size_t count)
{
    Arena scratch = {0};
    Error error = {{0}};
    const Invocation invocation = {
        .arena = &scratch, .stages = stage_list(), .words = words, .word_count = count};
    REQUIRE(command->run(&invocation, &error) != EXIT_USAGE);
    arena_free(&scratch);
}

void target_read(size_t choice)
{
    choice %= COUNT_OF(STUDIES) + 2;
    if (choice < COUNT_OF(STUDIES)) {
        write_bytes(study, STUDIES[choice], strlen(STUDIES[choice]));
        run(&check_command, &study, 1);
    } else if (choice == COUNT_OF(STUDIES)) {
        run(&read_command, &input, 1);
    } else {
        remove(study);
        run(&init_command, (const char *[]){folder, input}, 2);
    }
}
