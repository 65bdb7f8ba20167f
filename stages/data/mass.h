/* Units of weight as headers and cells write them. */
#pragma once

#include "pipeline/input/units/units.h"

/* Tonnes in the unit that the text names: "Fang (kg)", "Pounds", "1000 t". 0 if it names none, or several. */
static inline double mass_tonnes(const char *text)
{
    return unit_size(text, DIMENSION_MASS);
}
