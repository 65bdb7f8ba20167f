/* Age-length keys: the ages of all measured fish from those of a few. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdbool.h>

/* One year's fish, or all years'. */
typedef struct KeySample {
    size_t classes, ages;
    double *measured;    /* by class: the fish that the key is applied to */
    double *aged;        /* by class */
    double *at_age;      /* [class][age] */
    double *length_sums; /* likewise */
} KeySample;

KeySample key_sample_begin(Arena *arena, size_t classes, size_t ages);
void key_sample_add_aged(const KeySample *sample, size_t class, size_t age, double length, double count);
double key_sum(const double *values, size_t count);

/* Whose aged fish speak for a class. */
typedef struct KeySource {
    const KeySample *sample;
    size_t class;
} KeySource;

/* The year's own fish, unless it `borrows` or has none of that class; then those of all years; then the
 * nearest class with any. `pooled` must have an aged fish. */
KeySource key_source(const KeySample *year, const KeySample *pooled, bool borrows, size_t class);

/* By age. */
typedef struct AgeComposition {
    double *counts, *se, *mean_lengths; /* `se` is that of the share */
    double total;
    double guessed; /* the fish whose class has no aged fish in any year */
} AgeComposition;

AgeComposition key_apply(Arena *arena, const KeySample *year, const KeySample *pooled, bool borrows,
                         double width);

/* Whether the share that was aged differs between the classes by more than chance, and by enough to matter.
 * The aged fish must be among the measured ones. */
bool key_picked_by_length(const KeySample *sample);

/* For aged fish that need not be among the measured ones: whether they are spread far more evenly over the
 * classes, as when so many of each are taken. */
bool key_evenly_spread(const KeySample *sample);

/* Whether many classes have just the same number of aged fish, and none has more. */
bool key_has_quota(const KeySample *sample);
