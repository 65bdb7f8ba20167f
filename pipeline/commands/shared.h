/* What the commands that work on a study have in common. */
#pragma once

#include "pipeline/commands/command.h"
#include "pipeline/stage/project.h"
#include "pipeline/table/table.h"

/* The options as the command line gives them. */
RunOptions command_options(const Invocation *invocation, const char *study);

/* Fails with the cure if the study does not have the data for the stage. */
MUST_USE bool command_require_data(const Project *project, const Stage *stage, Error *error);

/* Prints a stage's warnings to stderr, at most `most` of them, and counts all. */
size_t command_print_warnings(Arena *arena, const char *stage, const Table *notes, size_t most);
