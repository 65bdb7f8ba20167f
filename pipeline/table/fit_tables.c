#include "pipeline/table/fit_tables.h"

#include "pipeline/base/number.h"

#include <math.h>

const Column estimate_columns[] = {
    {"group", COLUMN_TEXT, "the group"},
    {"method", COLUMN_TEXT, "the method"},
    {"parameter", COLUMN_TEXT, "what is estimated"},
    {"estimate", COLUMN_NUMBER, "its value", "cm, g, tonnes, years, or per year"},
    {"se", COLUMN_NUMBER, "its standard error"},
    {"low", COLUMN_NUMBER, "the lower end of its 95% interval"},
    {"high", COLUMN_NUMBER, "the upper end"},
    {0},
};

const Column yearly_columns[] = {
    {"group", COLUMN_TEXT, "the group"},
    {"method", COLUMN_TEXT, "the method"},
    {"year", COLUMN_INTEGER, "the year"},
    {"parameter", COLUMN_TEXT, "what is estimated"},
    {"estimate", COLUMN_NUMBER, "its value", "cm, g, tonnes, years, or per year"},
    {"se", COLUMN_NUMBER, "its standard error"},
    {"low", COLUMN_NUMBER, "the lower end of its 95% interval"},
    {"high", COLUMN_NUMBER, "the upper end"},
    {0},
};

const Column test_columns[] = {
    {"group", COLUMN_TEXT, "the group, or for a comparison the factor compared"},
    {"test", COLUMN_TEXT, "the test"},
    {"statistic", COLUMN_NUMBER, "its statistic"},
    {"df1", COLUMN_NUMBER, "the degrees of freedom"},
    {"df2", COLUMN_NUMBER, "those of an F statistic's denominator"},
    {"p", COLUMN_NUMBER, "the p value"},
    {0},
};

static void put_numbers(Writer *out, const char *name, const double numbers[4])
{
    put_text(out, name);
    for (size_t i = 0; i < 4; i++)
        put_number(out, numbers[i]);
    put_end(out);
}

static void put_row(Writer *out, FitName fit, const long *year, const char *parameter, Estimate estimate)
{
    if (!isfinite(estimate.value))
        return;
    put_text(out, fit.group);
    put_text(out, fit.method);
    if (year)
        put_integer(out, *year);
    put_numbers(out, parameter, (const double[]){estimate.value, estimate.se, estimate.low, estimate.high});
}

void put_estimate(Writer *out, FitName fit, const char *parameter, Estimate estimate)
{
    put_row(out, fit, NULL, parameter, estimate);
}

void put_yearly(Writer *out, FitName fit, long year, const char *parameter, Estimate estimate)
{
    put_row(out, fit, &year, parameter, estimate);
}

void put_test(Writer *out, const char *group, const char *test, TestResult result)
{
    if (!isfinite(result.statistic))
        return;
    put_text(out, group);
    put_numbers(out, test, (const double[]){result.statistic, result.df1, result.df2, result.p});
}

const Table *rows_of_fit(const Table *table, FitName fit)
{
    return table_where(table_where(table, "group", fit.group), "method", fit.method);
}

const Table *estimate_rows(const Table *table, FitName fit, const char *parameter)
{
    return table_where(rows_of_fit(table, fit), "parameter", parameter);
}

Estimate estimate_in_row(const Table *table, size_t row)
{
    return (Estimate){table_number(table, row, "estimate"), table_number(table, row, "se"),
                      table_number(table, row, "low"), table_number(table, row, "high")};
}

Estimate estimate_find(const Table *table, FitName fit, const char *parameter)
{
    const Table *const rows = estimate_rows(table, fit, parameter);
    return table_rows(rows) ? estimate_in_row(rows, table_rows(rows) - 1) : estimate_point(NAN);
}

TestResult test_find(const Table *table, const char *group, const char *test)
{
    const Table *const rows = table_where(table_where(table, "group", group), "test", test);
    if (!table_rows(rows))
        return (TestResult){NAN, NAN, NAN, NAN};
    return (TestResult){table_number(rows, 0, "statistic"), table_number(rows, 0, "df1"),
                        table_number(rows, 0, "df2"), table_number(rows, 0, "p")};
}

/* 48,317 with an interval is no better known than 48,300. */
static NumberText uncertain(double value, int digits)
{
    return number_rounded(fabs(value) >= 1000 ? number_coarse(value, digits > 3 ? digits : 3) : value,
                          digits);
}

const char *estimate_words(Arena *arena, Estimate estimate, int digits)
{
    if (isnan(estimate.value) || isnan(estimate.low) || isnan(estimate.high))
        return text_copy(arena, number_rounded(estimate.value, digits).text);
    return text_format(arena, "%s (%s to %s)", uncertain(estimate.value, digits).text,
                       uncertain(estimate.low, digits).text, uncertain(estimate.high, digits).text);
}
