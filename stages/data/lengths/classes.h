/* Lays equal length classes over measurements, class midpoints or class labels. */
#pragma once

#include "pipeline/input/cells/range.h"
#include "stages/common/frequencies.h"

/* Class i covers [start + i width, start + (i + 1) width). */
typedef struct Classes {
    double start, width;
    double count; /* at least 2, and perhaps more than MOST_CLASSES */
    double given; /* the width of the data's own classes; NaN for measurements */
} Classes;

/* `width` is NaN to let the data decide. Midpoints that lie on no regular grid count as measurements. */
Classes classes_choose(Arena *arena, const double *lengths, size_t count, bool midpoints, double width);

size_t classes_place(const Classes *classes, double length);

/* The midpoint of a class whose label may leave a gap to the next: 15 for both 14.1-16 and 14-15.9, where
 * labels are `spacing` apart. */
double classes_label_middle(double low, double high, double spacing);

/* A class such as <10 or 40+ as if it were as wide as the others, which are `width` wide. Any other as it is.
 */
Range classes_close(Range label, double width);

bool classes_is_open(Range label);
