/* Series from the earlier stages' tables. */
#include "pipeline/input/limits.h"
#include "stages/data/season_step.h"
#include "stages/data/series/monthly_catch.h"
#include "stages/data/series/observations.h"
#include "stages/data/units_table.h"

#include <math.h>

static const char *const CATCH_COLUMNS[] = {"landings", "effort", "cpue", "yield_per_ha"};

static size_t add_variable(Job *job, Observations *observations, const char *name, const Table *units)
{
    size_t count = observations->variable_count;
    *APPEND(job_arena(job), const char *, observations->units, count) = units_get(units, name);
    *APPEND(job_arena(job), const char *, observations->variables, observations->variable_count) = name;
    return count - 1;
}

static bool add_values(Job *job, Observations *observations, const char *area, size_t variable,
                       const Table *rows, const char *column)
{
    for (size_t row = 0; row < table_rows(rows); row++) {
        size_t time = 0;
        const double value = table_number(rows, row, column);
        if (!row_time(job, rows, row, season_step_months(job), &time))
            return false;
        if (!isnan(value))
            *APPEND(job_arena(job), Observation, observations->items, observations->count) = (Observation){
                (uint32_t)labels_add(&observations->areas, area), (uint32_t)variable, time, value};
    }
    return true;
}

static bool has_values(const Table *table, const char *column)
{
    for (size_t row = 0; names_has(table_columns(table), column) && row < table_rows(table); row++)
        if (!isnan(table_number(table, row, column)))
            return true;
    return false;
}

static bool add_catch(Job *job, Observations *observations)
{
    const bool effort_alone = !job_has(job, "cpue");
    const Table *table = job_table(job, effort_alone ? "effort/effort.csv" : "cpue/cpue.csv");
    if (season_step_months(job) < 12) {
        const bool yearly_cpue = has_values(table, "cpue");
        if (!monthly_catch_table(job, &table))
            return false;
        if (yearly_cpue && !has_values(table, "cpue"))
            job_note(
                job, NOTE_WARNING, "",
                "CPUE is known only by year. For [series] step, both landings and effort must have months.");
    }
    const Table *const units = job_table(job, effort_alone ? "effort/units.csv" : "cpue/units.csv");
    const Names *const areas = table_distinct(table, "area");
    for (size_t c = 0; c < COUNT_OF(CATCH_COLUMNS); c++) {
        if (!has_values(table, CATCH_COLUMNS[c]))
            continue;
        const size_t variable = add_variable(job, observations, CATCH_COLUMNS[c], units);
        /* The yearly CPUE may be an index, in a unit of its own. */
        const char *const per = text_format(job_arena(job), "%s per ", units_get(units, "landings"));
        if (season_step_months(job) < 12 && text_equal(CATCH_COLUMNS[c], "cpue") &&
            !text_starts_with(observations->units[variable], per))
            observations->units[variable] = text_format(job_arena(job), "%sunit of effort", per);
        for (size_t a = 0; a < areas->count; a++)
            if (!add_values(job, observations, areas->items[a], variable,
                            table_where(table, "area", areas->items[a]), CATCH_COLUMNS[c]))
                return false;
    }
    return true;
}

/* The areas that get series, and what the environment calls each. */
typedef struct Places {
    const char **names;
    const char **sampled_as; /* NULL where it has no samples */
    size_t count;
} Places;

static Places find_places(Job *job, const Observations *observations, const Names *sampled)
{
    Arena *const arena = job_arena(job);
    const Labels *const fished = &observations->areas;
    Places places = {.sampled_as = NEW(arena, const char *, fished->count + sampled->count)};
    for (size_t a = 0; fished->count == 0 && a < sampled->count; a++) {
        if (sampled->count == 2 && text_equal(sampled->items[a], AREA_ALL))
            continue;
        places.sampled_as[places.count] = sampled->items[a];
        *APPEND(arena, const char *, places.names, places.count) = sampled->items[a];
    }
    const char **const paired =
        areas_pair(job, "area", (NameSource){fished->items, fished->count, "the catch data"},
                   (NameSource){sampled->items, sampled->count, "the environment data"});
    for (size_t a = 0; a < fished->count; a++)
        *APPEND(arena, const char *, places.names, places.count) = fished->items[a];
    for (size_t s = 0; s < sampled->count; s++) {
        const size_t area = labels_find(fished, paired[s]);
        if (area != NOT_FOUND)
            places.sampled_as[area] = sampled->items[s];
    }
    return places;
}

static bool add_measured(Job *job, Observations *observations, const Places *places, const char *name,
                         const Table *rows)
{
    const char *const column =
        text_equal(job_setting(job, "environment", "annual")->word, "plain") ? "mean" : "adjusted";
    const size_t variable = add_variable(job, observations, name, job_table(job, "environment/units.csv"));
    const Names *const own_areas = table_distinct(rows, "area");
    const bool everywhere = own_areas->count == 1 && text_equal(own_areas->items[0], AREA_ALL);
    if (everywhere && places->count > 1)
        job_note(job, NOTE_INFO, "", "\"%s\" belongs to no area, so it applies to every one.", name);
    for (size_t a = 0; a < places->count; a++) {
        const bool region = text_equal(places->names[a], AREA_ALL);
        const char *const source =
            own_areas->count == 1 && (everywhere || region) ? own_areas->items[0] : places->sampled_as[a];
        if (source && !add_values(job, observations, places->names[a], variable,
                                  table_where(rows, "area", source), column))
            return false;
    }
    return true;
}

static bool add_environment(Job *job, Observations *observations)
{
    const Table *const annual =
        job_table(job, season_step_months(job) < 12 ? "environment/monthly.csv" : "environment/annual.csv");
    const Names *const sampled = table_distinct(annual, "area");
    const Places places = find_places(job, observations, sampled);
    const bool by_area =
        sampled->count > 1 || (sampled->count == 1 && !text_equal(sampled->items[0], AREA_ALL));
    for (size_t a = 0; by_area && a < places.count; a++)
        if (!places.sampled_as[a] && !text_equal(places.names[a], AREA_ALL))
            job_note(job, NOTE_WARNING, places.names[a],
                     "No samples of the environment belong to this area.");

    const Names *const names = table_distinct(annual, "variable");
    for (size_t v = 0; v < names->count; v++) {
        const char *const name = names->items[v];
        bool taken = text_equal(name, "area") || text_equal(name, "time");
        for (size_t c = 0; c < observations->variable_count && c < COUNT_OF(CATCH_COLUMNS); c++)
            taken |= text_equal_caseless(name, observations->variables[c]);
        if (taken)
            job_note(job, NOTE_WARNING, "",
                     "The environment's \"%s\" is left out, since the series have a column of that name. "
                     "Rename it to have it analysed.",
                     name);
        else if (!add_measured(job, observations, &places, name, table_where(annual, "variable", name)))
            return false;
    }
    return true;
}

bool observations_join(Job *job, Observations *observations)
{
    if (!job_has(job, "cpue") && !job_has(job, "effort") && !job_has(job, "environment"))
        return FAIL(job_error(job),
                    "%s: [series] has no `file`, and the study has no other data to make series from. Add "
                    "`file`, or [landings] and [effort], or [trips].",
                    job_setting(job, "series", "file")->origin);
    const int months = season_step_months(job);
    observations->steps = months == 12 ? (Steps){UNIT_YEAR, 1} : (Steps){UNIT_MONTH, months};
    observations->time_count = (size_t)(LAST_YEAR + 1) * (months == 12 ? 1 : 12);
    observations->places = NEW(job_arena(job), long, observations->time_count);
    for (size_t time = 0; time < observations->time_count; time++)
        observations->places[time] = (long)time;
    if (!add_catch(job, observations) || !add_environment(job, observations))
        return false;
    if (months < 12 && !observations->count)
        return FAIL(job_error(job),
                    "%s: [series] step needs data with months, and no input has any. Name the columns with "
                    "`time = year, month`, or remove `step`.",
                    job_setting(job, "series", "step")->origin);
    observations->pooled =
        observations->areas.count > 1 && labels_find(&observations->areas, AREA_ALL) != NOT_FOUND;
    return true;
}
