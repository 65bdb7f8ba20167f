#include "stages/common/screening.h"

#include "stages/common/series_set.h"

#include <math.h>

enum {
    MOST_NAMED = 3
};

static bool is_grave_in(const Table *findings, size_t row, const char *const *inputs)
{
    while (*inputs && !text_equal(*inputs, table_text(findings, row, "input")))
        inputs++;
    return *inputs && text_equal(table_text(findings, row, "severity"), "grave");
}

static bool is_incomplete(const Table *findings, size_t row)
{
    return text_equal(table_text(findings, row, "kind"), "incomplete_year");
}

const char *screening_objection(Job *job, const char *const *inputs)
{
    Arena *const arena = job_arena(job);
    const Table *const findings = job_table(job, SCREEN_TABLES);
    Names named = {.arena = arena};
    for (size_t row = 0; row < table_rows(findings); row++)
        if (is_grave_in(findings, row, inputs) && !is_incomplete(findings, row))
            names_add(&named, table_text(findings, row, "summary"));
    if (!named.count)
        return NULL;
    return text_format(arena, "The data seem to hold %s: %s. Mend %s, or accept %s under [screen].",
                       named.count == 1 ? "an error" : "errors",
                       text_join(arena, named.items, named.count, MOST_NAMED),
                       named.count == 1 ? "it" : "them", named.count == 1 ? "it" : "them");
}

int screening_incomplete_year(const Job *job, const char *const *inputs)
{
    const Table *const findings = job_table(job, SCREEN_TABLES);
    double year = NAN;
    for (size_t row = 0; row < table_rows(findings); row++)
        if (is_grave_in(findings, row, inputs) && is_incomplete(findings, row))
            year = fmin(year, table_number(findings, row, "year"));
    return year >= 1 && year <= INT16_MAX ? (int)year : 0;
}

bool screening_is_closed(const Job *job, const char *area, int year)
{
    const Table *const closures = table_where(job_table(job, SCREEN_TABLES), "kind", "closure");
    for (size_t row = 0; row < table_rows(closures); row++) {
        const char *const place = table_text(closures, row, "area");
        if ((text_equal(place, area) || text_equal(place, AREA_ALL)) &&
            table_number(closures, row, "year") <= year && year <= table_number(closures, row, "last_year"))
            return true;
    }
    return false;
}
