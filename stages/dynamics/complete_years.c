#include "stages/dynamics/complete_years.h"

#include "pipeline/stage/stage.h"

static int incomplete_from(const Job *job, const char *variable)
{
    return screening_incomplete_year(job, text_equal(variable, "cpue") ? WORDS("landings", "effort")
                                                                       : WORDS(variable));
}

static AreaSeries completed(Job *job, const SeriesSet *set, AreaSeries area)
{
    const double **const values = NEW(job_arena(job), const double *, set->variable_count);
    for (size_t v = 0; v < set->variable_count; v++) {
        const int open = incomplete_from(job, set->variables[v].name);
        double *const kept = arena_missing(job_arena(job), area.length);
        for (size_t t = 0; t < area.length && (!open || area.when[t] < open); t++)
            kept[t] = area.values[v][t];
        values[v] = kept;
    }
    area.values = values;
    return area;
}

int series_drop_incomplete(Job *job, SeriesSet *set)
{
    const int open = incomplete_from(job, "cpue");
    if (!open || !text_equal(set->step, "year"))
        return 0;
    AreaSeries *const areas = NEW(job_arena(job), AreaSeries, set->area_count);
    for (size_t a = 0; a < set->area_count; a++)
        areas[a] = completed(job, set, set->areas[a]);
    set->areas = areas;
    return open;
}

bool series_load_complete(Job *job, SeriesSet *set)
{
    if (!series_set_load(job, set))
        return false;
    const int open = series_drop_incomplete(job, set);
    if (open)
        job_note(job, NOTE_INFO, "", "The incomplete totals of %d are left out, and so is that year's CPUE.",
                 open);
    return true;
}
