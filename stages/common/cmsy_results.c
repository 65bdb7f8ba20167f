#include "stages/common/cmsy_results.h"

#include "stages/common/series_set.h"

const char *const method_names[METHOD_COUNT] = {"cmsy", "bsm"};
const char *const method_titles[METHOD_COUNT] = {"CMSY++", "BSM"};

const Table *cmsy_main_fits(const Job *job)
{
    return table_where(job_table(job, "cmsy/kobe.csv"), "leads", "1");
}

FitName cmsy_main_fit(const Job *job)
{
    const Table *const rows =
        table_where(cmsy_main_fits(job), "group", whole_area(job_table(job, "landings/landings.csv")));
    return table_rows(rows) ? fit_in_row(rows, 0) : (FitName){"", ""};
}

FitName fit_in_row(const Table *table, size_t row)
{
    return (FitName){table_text(table, row, "group"), table_text(table, row, "method")};
}

Method method_named(const char *name)
{
    return text_equal(name, method_names[METHOD_BSM]) ? METHOD_BSM : METHOD_CMSY;
}
