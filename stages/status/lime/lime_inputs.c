#include "stages/status/lime/lime_inputs.h"

#include "pipeline/numerics/statistics.h"
#include "stages/common/screening.h"
#include "stages/common/series_set.h"
#include "stages/common/spr_levels.h"

#include <string.h>

enum {
    MOST_YEARS = 80
};

typedef struct Source {
    const char *use, *table, *column, *section;
    const char *const *inputs; /* that it is made from */
} Source;

static const Source index_source = {"index", "cpue/cpue.csv", "cpue",
                                    "[index], [trips], or [landings] and [effort]",
                                    WORDS("landings", "effort", "index", "trips")};
static const Source catch_source = {"catch", "landings/landings.csv", "landings", "[landings]",
                                    WORDS("landings")};

static bool is_used(const Job *job, const Source *source)
{
    const Setting *const use = job_setting(job, "lime", "use");
    for (size_t i = 0; i < use->count; i++)
        if (text_equal(use->names[i], source->use))
            return true;
    return false;
}

/* By year from `first`; NULL without a value. Years that are assumed, incomplete or 0 are left out. */
static double *observations(Job *job, const Catch *item, const Source *source, long first, size_t years)
{
    if (!item->whole || !item->first_year || !is_used(job, source))
        return NULL;
    const Table *const rows = rows_of_area(job_table(job, source->table), item->group);
    double *const values = arena_missing(job_arena(job), years);
    const int open = screening_incomplete_year(job, source->inputs);
    if (open)
        job_note(job, NOTE_INFO, "", "LIME%s leaves out the %s of %d, an incomplete year.",
                 for_group(job_arena(job), item->group), source->use, open);
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double year = table_number(rows, row, "year"), t = year - (double)first,
                     value = table_number(rows, row, source->column);
        if (t >= 0 && t < (double)years && value > 0 && (!open || year < open) &&
            !table_flag(rows, row, "incomplete") &&
            !(source == &index_source && table_flag(rows, row, "assumed")))
            values[(size_t)t] = value;
    }
    if (statistics_count(values, years))
        return values;
    if (job_setting(job, "lime", "use")->given)
        job_note(job, NOTE_WARNING, "",
                 "LIME%s goes without the %s that `use` asks for: there is none near the years of the "
                 "lengths. It comes from %s.",
                 for_group(job_arena(job), item->group), source->use, source->section);
    return NULL;
}

static bool is_observed(const double *values, size_t t)
{
    return values && !isnan(values[t]);
}

LimeTask lime_task(Job *job, const Catch *item)
{
    const size_t margin = (size_t)job_integer(job, "lime", "margin"), classes = item->grid.count;
    const long start = item->first_year - (long)margin;
    size_t first = 0, end = item->years + 2 * margin;
    const double *const index = observations(job, item, &index_source, start, end);
    const double *const catches = observations(job, item, &catch_source, start, end);
    while (end > margin + item->years && !is_observed(index, end - 1) && !is_observed(catches, end - 1))
        end--;
    while (first < margin && !is_observed(index, first) && !is_observed(catches, first))
        first++;
    if (end - first > MOST_YEARS) {
        first = end - MOST_YEARS;
        job_note(job, NOTE_INFO, "", "LIME%s uses the last %d years.", for_group(job_arena(job), item->group),
                 MOST_YEARS);
    }
    const size_t years = end - first;
    double *const counts = NEW(job_arena(job), double, years *classes);
    for (size_t t = first > margin ? first - margin : 0; t < item->years; t++)
        memcpy(counts + (t + margin - first) * classes, item->counts + t * classes, classes * sizeof *counts);
    return (LimeTask){item,
                      start + (long)first,
                      {years, item->grid, counts,
                       index && statistics_count(index + first, years) ? index + first : NULL,
                       catches && statistics_count(catches + first, years) ? catches + first : NULL,
                       job_number(job, "lime", "index_sd"), job_number(job, "lime", "catch_sd"),
                       job_setting(job, "lime", "likelihood")->choice == 0, item->gear.fixed, item->biology}};
}
