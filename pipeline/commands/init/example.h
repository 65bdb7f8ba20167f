/* The simulated example, which the program carries. */
#pragma once

#include "pipeline/base/text.h"

/* Writes folder/study.ini and its data. Replaces no file. */
MUST_USE bool example_write(Arena *arena, const char *folder, Error *error);
