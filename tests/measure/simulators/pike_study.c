#include "tests/measure/simulators/pike_study.h"

Sandbox *pike_study_open(const AgedStock *stock)
{
    Sandbox *const box = sandbox_open();
    const AgedOutcome outcome = aged_outcome(stock);
    Random random = RANDOM_STREAM(1, "pike study");
    Text lengths = {.arena = &box->arena};
    text_add(&lengths, LENGTHS_HEADER);
    for (int year = 2018; year <= 2020; year++)
        aged_write_lengths(&lengths, year, "", outcome.caught, 1000, &random);
    sandbox_write_text(box, "lengths.csv", &lengths);
    sandbox_write(box, "study.ini", PIKE_STUDY);
    return box;
}

Estimate pike_study_yearly(Sandbox *box, const char *stage, const char *group, const char *year,
                           const char *parameter)
{
    const Table *const table = sandbox_table(box, text_format(&box->arena, "results/%s/yearly.csv", stage));
    return estimate_find(table_where(table, "year", year), (FitName){group, "fit"}, parameter);
}
