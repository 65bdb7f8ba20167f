/* Works out the simple formulas that a program wrote without their results. */
#pragma once

#include <stddef.h>

/* The cells to the left of a formula; NaN for one that holds no number, and infinity for one whose number is
 * not known. */
typedef struct RowValues {
    size_t row;
    const double *values;
    size_t count;
} RowValues;

/* Knows numbers, those cells, + - * /, brackets, and SUM over a range of them. NaN for anything else. */
double formula_value(const char *formula, const RowValues *row);
