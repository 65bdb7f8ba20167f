/* The three tables that every fit writes alike. A stage declares its own schemas on these columns, with a
 * summary that names its methods and parameters. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "pipeline/table/table.h"
#include "pipeline/table/writer.h"

extern const Column estimate_columns[], yearly_columns[], test_columns[];

/* Whose estimates a row holds. */
typedef struct FitName {
    const char *group, *method;
} FitName;

typedef struct TestResult {
    double statistic, df1, df2, p;
} TestResult;

/* These write no row for a value, or a statistic, that is not finite: the stage notes why it is missing. */
void put_estimate(Writer *out, FitName fit, const char *parameter, Estimate estimate);
void put_yearly(Writer *out, FitName fit, long year, const char *parameter, Estimate estimate);
void put_test(Writer *out, const char *group, const char *test, TestResult result);

/* The rows of one fit, in any table with a group and a method. */
const Table *rows_of_fit(const Table *table, FitName fit);

/* The rows of one parameter, in estimates.csv or yearly.csv. */
const Table *estimate_rows(const Table *table, FitName fit, const char *parameter);
Estimate estimate_in_row(const Table *table, size_t row);

/* The last of those rows; all NaN if there is none. */
Estimate estimate_find(const Table *table, FitName fit, const char *parameter);
TestResult test_find(const Table *table, const char *group, const char *test);

/* For readers: "0.25 (0.21 to 0.30)", the value alone without an interval, or a dash. */
const char *estimate_words(Arena *arena, Estimate estimate, int digits);
