#include "stages/data/units_table.h"

const Schema units_schema = {
    "units.csv",
    "The unit of each of the stage's variables.",
    (const Column[]){
        {"variable", COLUMN_TEXT, "the variable"},
        {"unit", COLUMN_TEXT, "its unit; empty if that is not known"},
        {0},
    },
};

void units_put(Job *job, const char *variable, const char *unit)
{
    Writer *const writer = job_writer(job, &units_schema);
    put_text(writer, variable);
    put_text(writer, unit);
    put_end(writer);
}

const char *units_get(const Table *units, const char *variable)
{
    return table_first_text(table_where(units, "variable", variable), "unit");
}
