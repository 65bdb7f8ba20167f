/* How this program was started: as it is, or by the script of a portable archive (packaging/portable.sh). */
#pragma once

#include "pipeline/base/arena.h"

/* In a portable archive, points the C library to the code pages and the locale that came with it. Before any
 * thread starts. */
void program_begin(void);

/* The absolute path that starts this program again, or NULL if it is gone. */
const char *program_path(Arena *arena);

/* The environment for another program, which must not see what program_begin set. Ends with NULL. */
char *const *program_environment_for_others(Arena *arena);
