/* The running sums of landings, effort or an index, and how they become one value for each area and year. */
#pragma once

#include "pipeline/input/keys/key_index.h"
#include "stages/data/catch/catch_file.h"

/* The rows of one file that share an area, a year, and the words, if any, that make them totals. */
typedef struct CatchSum {
    long double sum;
    double most;
    size_t line;
    uint32_t count;
    uint32_t area; /* REGION for none */
    uint16_t year, total, file;
    uint16_t months; /* bit 0 for a row without one */
    bool withheld;
} CatchSum;

enum {
    REGION = (1 << 20) - 1,
    MOST_TOTAL_KINDS = 0xFFFF,
    WHOLE_YEAR = 1,
};

typedef struct CatchSums {
    Labels areas;
    Names totals;   /* the words that make rows totals */
    KeyIndex index; /* orders the items by area, year, total and file */
    CatchSum *items;
} CatchSums;

CatchSums catch_sums_begin(Arena *arena);

/* Whether the file's columns of areas all end in the same brackets, which are then no part of their names. */
bool catch_has_one_unit(const Input *input);

/* The sum that the current row belongs to. NULL if that fails the section. */
CatchSum *catch_sums_find(CatchSums *sums, SectionReader *reader, const InputRow *row, bool one_unit);

/* `yearly` has the sums' areas, and covers their years. A quiet reader takes the later of two files that
 * differ where another would fail. */
MUST_USE bool catch_sums_settle(const SectionReader *reader, Combine combine, const CatchSums *sums,
                                Yearly *yearly);

/* A `value` of NaN is one that was withheld. */
void catch_sum_add(CatchSum *sum, int month, double value);
YearCell catch_sum_value(const CatchSum *sum, Combine combine);
void catch_sum_join(CatchSum *sum, const CatchSum *other);
