#include "stages/common/length_unit.h"

#include "pipeline/input/units/units.h"

double length_unit_cm(const char *text)
{
    return unit_size(text, DIMENSION_LENGTH);
}
