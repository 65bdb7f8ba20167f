/* The running sums of catch_file.c, and how they become one value for each area and year. */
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

/* `index` orders the sums by area, year, total and file. `yearly` covers them all. */
MUST_USE bool catch_sums_settle(const SectionReader *reader, Combine combine, const KeyIndex *index,
                                const CatchSum *sums, Yearly *yearly);

YearCell catch_sum_value(const CatchSum *sum, Combine combine);
void catch_sum_join(CatchSum *sum, const CatchSum *other);
