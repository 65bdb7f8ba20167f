/* Makes gnuplot's SVG small enough for a page that holds a hundred figures. */
#pragma once

#include "pipeline/base/text.h"

/* The same drawing in about a third of the bytes: nested groups become classes,
 * neighbouring lines and dots one path, and unused symbols go. What gnuplot did not write, or what holds
 * anything unforeseen, is returned as it is. */
Text svg_compact(Arena *arena, const Text *svg);
