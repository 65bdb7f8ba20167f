/* The coefficient of variation that stands beside a value of [index]. */
#pragma once

#include "pipeline/input/section.h"

typedef struct StatedCv {
    double value; /* NaN if there is none */
    bool percent; /* its header or cell says so */
} StatedCv;

/* That of the current row's value. Of several columns of CVs, it is the one that has the name of the value's
 * column in its own, or its place in the list `fleets`. Fails the section if `cv` names a column that its
 * only file lacks. */
StatedCv cv_of_row(SectionReader *reader, const InputRow *row);
