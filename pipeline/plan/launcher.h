/* The command that places a part on a cluster. It is split into words here, and never meets a shell. */
#pragma once

#include "pipeline/stage/project.h"

typedef struct Launcher {
    const char **words;
    size_t count;
} Launcher;

/* Words are parted by spaces; single or double quotes keep theirs. */
MUST_USE bool launcher_parse(Arena *arena, const char *command, Launcher *launcher, Error *error);

/* Runs one part of a stage under the project's launcher, and waits for it. */
MUST_USE bool launcher_run(const Project *project, const Stage *stage, size_t part, Error *error);

/* The same for a stock of a region: all of it, or the stages named. */
MUST_USE bool launcher_run_stock(const Project *project, const Member *member, const char *const *goals,
                                 size_t count, Error *error);
