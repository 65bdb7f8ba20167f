/* What a reader is shown in place of a column's name. */
#pragma once

#include "pipeline/base/text.h"

/* For a sentence: "CPUE" from "cpue", "total phosphorus" from "total_phosphorus (mg/l)". */
const char *variable_words(Arena *arena, const char *name, const char *unit);

/* For an axis: those words with the unit, if there is one. */
const char *variable_label(Arena *arena, const char *name, const char *unit);
