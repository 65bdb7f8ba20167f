#include "stages/dynamics/assumed_effort.h"

#include <math.h>

const bool *series_assumed(Job *job, const AreaSeries *area, const char *variable)
{
    /* Effort is carried back by year only. */
    if ((!text_equal(variable, "cpue") && !text_equal(variable, "effort")) ||
        (area->length > 1 && area->when[1] - area->when[0] != 1))
        return NULL;
    const Table *const rows = table_where(job_table(job, ASSUMED_TABLES), "area", area->name);
    bool *flags = NULL;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double step = table_number(rows, row, "year") - area->when[0];
        if (!table_flag(rows, row, "assumed") || isnan(table_number(rows, row, variable)) ||
            !(step >= 0 && step < (double)area->length))
            continue;
        flags = flags ? flags : NEW(job_arena(job), bool, area->length);
        flags[(size_t)step] = true;
    }
    return flags;
}
