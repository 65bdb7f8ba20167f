/* The examples, which the program carries. */
#pragma once

#include "pipeline/base/names.h"
#include "pipeline/base/text.h"

/* The first is the default. */
Names example_names(Arena *arena);

/* Writes folder/study.ini and its data. `name` is one of example_names. Replaces no file. */
MUST_USE bool example_write(Arena *arena, const char *name, const char *folder, Error *error);
