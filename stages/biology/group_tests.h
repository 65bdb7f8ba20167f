/* Tests between groups on a table of counts: cells[group * classes + class], with the classes in rising
 * order. */
#pragma once

#include "pipeline/table/fit_tables.h"

typedef struct CountTable {
    size_t groups, classes;
    double *cells;
} CountTable;

/* Pearson's chi-square. Neighbouring classes are joined until an average group expects five fish in each. */
TestResult frequency_test(Arena *arena, const CountTable *table);

/* Two groups: the first one's U. The p is exact for groups under 50 without ties, and else normal with
 * corrections for ties and continuity. */
TestResult mann_whitney(Arena *arena, const CountTable *table);

/* Any number of groups; those without fish do not count. */
TestResult kruskal_wallis(Arena *arena, const CountTable *table);
