#include "stages/biology/distinct.h"

#include <gsl/gsl_sort.h>
#include <math.h>

Distinct distinct_values(Arena *arena, const double *values, size_t rows)
{
    Distinct distinct = {0, NEW(arena, double, rows), NEW(arena, size_t, rows)};
    size_t *const order = NEW(arena, size_t, rows);
    gsl_sort_index(order, values, 1, rows);
    for (size_t i = 0; i < rows; i++) {
        if (!i || values[order[i]] != values[order[i - 1]])
            distinct.values[distinct.count++] = values[order[i]];
        distinct.places[order[i]] = distinct.count - 1;
    }
    return distinct;
}

Distinct distinct_wholes(Arena *arena, const double *values, size_t rows)
{
    double *const wholes = NEW(arena, double, rows);
    for (size_t i = 0; i < rows; i++)
        wholes[i] = floor(values[i]);
    return distinct_values(arena, wholes, rows);
}

void moments_add(Moments *moments, double y, double count)
{
    if (!(count > 0))
        return;
    const double off = y - moments->mean;
    moments->n += count;
    moments->mean += off * (count / moments->n);
    moments->squares += count * off * (y - moments->mean);
}

const Moments *distinct_moments(Arena *arena, const Distinct *distinct, const double *y, const double *counts,
                                size_t rows)
{
    Moments *const moments = NEW(arena, Moments, distinct->count);
    for (size_t i = 0; i < rows; i++)
        moments_add(&moments[distinct->places[i]], y[i], counts ? counts[i] : 1);
    return moments;
}

Estimate moments_mean(const Moments *moments)
{
    return moments->n >= 2
               ? estimate_from_se(moments->mean, sqrt(moments->squares / (moments->n - 1) / moments->n),
                                  moments->n - 1)
               : estimate_point(moments->n > 0 ? moments->mean : NAN);
}
