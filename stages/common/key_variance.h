/* The sampling error of an age composition that an age-length key gives. */
#pragma once

#include <stddef.h>

/* The aged fish of one length class, and all the measured fish that they speak for. */
typedef struct KeyClass {
    double measured, aged;
    const double *shares; /* by age */
} KeyClass;

/* The variance of the mean, over the measured fish, of `values` by age: Quinn and Deriso's two stages. A
 * class with one aged fish shows no scatter, and so takes that of the class before it. */
double key_variance(const KeyClass *classes, size_t count, const double *values, size_t ages);
