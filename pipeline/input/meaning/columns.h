/* What the figures in a table's first rows say about its columns. */
#pragma once

#include "pipeline/input/meaning/survey.h"

/* Of these columns, the one that is the sum of several others, and is no part of a larger one; or NOT_FOUND.
 * It must hold `part`, or with NOT_FOUND all the others. */
size_t columns_find_total(const Survey *survey, const size_t *columns, size_t count, size_t part);

/* If one column is at least as large as another in every row, the ratio of their sums; else 0. */
double columns_excess(const Survey *survey, size_t larger, size_t smaller);

/* Whether a column looks like a quota for the sum of these others: it lies above that in every row, and has
 * round figures where they do not. */
bool columns_cap(const Survey *survey, const size_t *columns, size_t count, size_t column);

/* If these columns are one quantity in several units, the one that gives it most fully; else NOT_FOUND. */
size_t columns_find_finest(const Survey *survey, const size_t *columns, size_t count, Dimension dimension);

/* Whether the figures in these columns lie along a diagonal, as those of an age-length key do: the first
 * column is empty where the last is filled, and the other way round. */
bool columns_form_band(const Survey *survey, size_t first, size_t last);
