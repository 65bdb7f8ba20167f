/* The sizes past which an input is refused. Each lies far above anything real, and together they keep the
 * reader under 512 MB. docs/input-files.md states them. */
#pragma once

#include <stddef.h>

#define MEGABYTE ((size_t)1 << 20)

#define MOST_FILE_BYTES (2048 * MEGABYTE)
#define MOST_LINE_BYTES MEGABYTE
#define MOST_UNPACKED_BYTES (1024 * MEGABYTE)
#define MOST_XLS_BYTES (100 * MEGABYTE)
#define MOST_SHARED_STRING_BYTES (96 * MEGABYTE)

enum {
    MOST_COLUMNS = 20000,
    MOST_NESTING = 3,    /* archives within archives */
    MOST_NAMES = 100000, /* different variables in a long table, areas or stations */
    MOST_NAME_BYTES = 500,
    MOST_CELLS = 4000000, /* sums and means that a section keeps; values of ready-made series */
    LAST_YEAR = 2500,
    MOST_YEARS = 1000, /* from the first year of a section to its last */
};
