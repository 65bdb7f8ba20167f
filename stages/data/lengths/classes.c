#include "stages/data/lengths/classes.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>

#define SLACK 1e-6
#define USUAL_CLASSES 25
#define MOST_GIVEN_CLASSES 400

static bool is_multiple(double value, double step)
{
    return fabs(remainder(value / step, 1)) < 1e-3;
}

static bool on_grid(const double *lengths, size_t count, double spacing)
{
    for (size_t i = 0; i < count; i++)
        if (!is_multiple(lengths[i] - lengths[0], spacing))
            return false;
    return true;
}

/* 1, 2 or 5 times a power of ten, and no finer than the fish were measured. */
static double usual_width(const double *lengths, size_t count, double spacing)
{
    const double most = statistics_quantile(lengths, count, 0.99) / USUAL_CLASSES;
    const double power = pow(10, floor(log10(most)));
    const double width = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    if (count < USUAL_CLASSES || isnan(spacing) || spacing < width / 10 || !on_grid(lengths, count, spacing))
        return width;
    return spacing * fmax(1, round(width / spacing));
}

Classes classes_choose(Arena *arena, const double *lengths, size_t count, bool midpoints, double width)
{
    const Extent extent = statistics_extent(lengths, count);
    const double spacing = frequencies_spacing(arena, lengths, count);
    Classes classes = {.width = width, .given = NAN};
    double edge = 0;
    if (midpoints && (extent.most - extent.least) / spacing < MOST_GIVEN_CLASSES &&
        on_grid(lengths, count, spacing)) {
        classes.given = fmin(spacing, width);
        classes.width = isnan(width) ? spacing : width;
        edge = remainder(extent.least - classes.given / 2, classes.given);
    } else if (isnan(width)) {
        classes.width = number_coarse(usual_width(lengths, count, spacing), 8);
    }
    classes.start = edge + classes.width * floor((extent.least - edge) / classes.width + SLACK);
    classes.count = fmax(2, floor((extent.most - classes.start) / classes.width + SLACK) + 1);
    return classes;
}

size_t classes_place(const Classes *classes, double length)
{
    return (size_t)fmax(0, fmin((length - classes->start) / classes->width + SLACK, classes->count - 1));
}

double classes_label_middle(double low, double high, double spacing)
{
    if (!(spacing > high - low + SLACK) || spacing > 2 * (high - low) + SLACK)
        return (low + high) / 2;
    const bool ends_round = (is_multiple(high, spacing) && !is_multiple(low, spacing)) ||
                            (is_multiple(high, 1) && !is_multiple(low, 0.5));
    return ends_round ? high - spacing / 2 : low + spacing / 2;
}

bool classes_is_open(Range label)
{
    return label.high > 0 && (label.low == 0 || isinf(label.high));
}

Range classes_close(Range label, double width)
{
    if (isinf(label.high))
        return (Range){label.low, label.low + width};
    return (Range){label.low == 0 ? fmax(0, label.high - width) : label.low, label.high};
}
