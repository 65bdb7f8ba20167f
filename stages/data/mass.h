/* Units of weight as headers and titles write them. */
#pragma once

#include "pipeline/base/arena.h"

/* Tonnes in the unit that a header or cell names: "Fang (kg)", "Pounds", "1000 t". 0 if it names none, or
 * several. */
double mass_tonnes(const char *text);

/* The same for running text, where a lone "t" or "g" and a number such as 1000 count only in their place. */
double mass_tonnes_in_title(const char *title);

/* "kg", "lb", "t" or "1000 t". */
const char *mass_words(Arena *arena, double tonnes);
