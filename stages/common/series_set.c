#include "stages/common/series_set.h"

#include "stages/common/variable_words.h"

#include <limits.h>
#include <math.h>

enum {
    LONGEST_GAPS = 1000000 /* in all, in one area */
};

/* Two columns such as "oxygen (%)" and "oxygen (mg/l)" must not both be called "oxygen". */
static void keep_words_apart(Arena *arena, Variable *variables, size_t count)
{
    Names words = {.arena = arena};
    size_t *const uses = NEW(arena, size_t, count);
    for (size_t i = 0; i < count; i++)
        uses[names_add(&words, variables[i].words)]++;
    for (size_t i = 0; i < count; i++)
        if (uses[names_find(&words, variables[i].words)] > 1)
            variables[i].words = variables[i].name;
}

static bool load_variables(Job *job, const Table *series, SeriesSet *set)
{
    Arena *const arena = job_arena(job);
    const Table *const table = job_table(job, "series/variables.csv");
    Variable *const variables = NEW(arena, Variable, table_rows(table));
    for (size_t row = 0; row < table_rows(table); row++) {
        const char *const name = table_text(table, row, "variable");
        const char *const unit = table_text(table, row, "unit");
        const size_t column = names_find(table_columns(series), name);
        if (column == NOT_FOUND || text_equal(name, "area") || text_equal(name, "time") ||
            names_add(&set->variable_names, name) != row)
            return FAIL_AT(job_error(job), table_path(table), table_line(table, row),
                           "\"%s\" is listed twice, or is no variable of series.csv. Remove this row.", name);
        variables[row] = (Variable){.name = name,
                                    .unit = unit,
                                    .words = variable_words(arena, name, unit),
                                    .label = variable_label(arena, name, unit),
                                    .response = table_flag(table, row, "response"),
                                    .driver = table_flag(table, row, "driver")};
    }
    keep_words_apart(arena, variables, table_rows(table));
    set->variables = variables;
    set->variable_count = table_rows(table);
    return true;
}

static bool load_calendar(Job *job, SeriesSet *set)
{
    const Table *const table = job_table(job, "series/variables.csv");
    const char *const word = table_text(table, 0, "step");
    const double stride = table_number(table, 0, "stride");
    if (!steps_unit(word, &set->unit) || !(stride >= 1 && stride <= INT_MAX))
        return FAIL_AT(job_error(job), table_path(table), table_line(table, 0),
                       "step must be year, month, day or step, and stride 1 or more.");
    set->stride = (long)stride;
    const double period = set->unit == UNIT_STEP ? table_number(table, 0, "period")
                                                 : (set->unit == UNIT_MONTH ? 12
                                                    : set->unit == UNIT_DAY ? 365.2425
                                                                            : 0) /
                                                       stride;
    set->period = period >= 2 && period <= 366 ? period : 0;
    set->pooled = table_flag(table, 0, "pooled");
    set->time_unit = set->unit == UNIT_STEP ? "step" : "year";
    set->step = set->stride == 1                              ? word
                : set->unit == UNIT_MONTH && set->stride == 3 ? "quarter"
                : set->unit == UNIT_DAY && set->stride == 7   ? "week"
                : set->unit == UNIT_STEP                      ? "step"
                                         : text_format(job_arena(job), "%ld-%s step", set->stride, word);
    if (set->unit == UNIT_STEP && table_flag(table, 0, "period_given") && (period == 12 || period == 4))
        set->step = period == 12 ? "month" : "quarter";
    return true;
}

/* Gives each row's count of time units, and the area's span. Rows may be missing or out of order. */
static bool place_rows(Job *job, const SeriesSet *set, const Table *rows, long *counts, long *first,
                       long *last)
{
    *first = LONG_MAX;
    *last = LONG_MIN;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const char *const time = table_text(rows, row, "time");
        const bool fits =
            steps_parse(set->unit, time, &counts[row]) && (counts[row] - counts[0]) % set->stride == 0;
        *first = counts[row] < *first ? counts[row] : *first;
        *last = counts[row] > *last ? counts[row] : *last;
        if (!fits || (*last - *first) / set->stride > (long)table_rows(rows) + LONGEST_GAPS)
            return FAIL_AT(job_error(job), table_path(rows), table_line(rows, row),
                           "the time \"%s\" is not one of the series' steps. Correct it or remove the row.",
                           time);
    }
    return true;
}

static bool load_area(Job *job, const SeriesSet *set, const Table *rows, AreaSeries *area)
{
    Arena *const arena = job_arena(job);
    long *const places = NEW(arena, long, table_rows(rows));
    long first, last;
    if (!place_rows(job, set, rows, places, &first, &last))
        return false;
    area->length = (size_t)((last - first) / set->stride + 1);
    area->first_step = first / set->stride - (first % set->stride < 0);

    area->times = NEW(arena, const char *, area->length);
    for (size_t row = 0; row < table_rows(rows); row++) {
        places[row] = (places[row] - first) / set->stride;
        if (area->times[places[row]])
            return FAIL_AT(job_error(job), table_path(rows), table_line(rows, row),
                           "this area and time have a row already. Remove one of the two.");
        area->times[places[row]] = table_text(rows, row, "time");
    }
    double *const when = NEW(arena, double, area->length);
    for (size_t step = 0; step < area->length; step++) {
        const long count = first + (long)step * set->stride;
        when[step] = steps_position(set->unit, count);
        if (!area->times[step])
            area->times[step] = steps_print(arena, set->unit, count);
    }
    area->when = when;

    area->values = NEW(arena, const double *, set->variable_count);
    for (size_t variable = 0; variable < set->variable_count; variable++) {
        const double *const column = table_numbers(rows, set->variables[variable].name);
        double *const values = arena_missing(arena, area->length);
        for (size_t row = 0; row < table_rows(rows); row++)
            values[places[row]] = column[row];
        area->values[variable] = values;
    }
    return true;
}

static bool load(Job *job, SeriesSet *set)
{
    Arena *const arena = job_arena(job);
    const Table *const series = job_table(job, "series/series.csv");
    *set = (SeriesSet){
        .step = "year", .time_unit = "year", .area_names.arena = arena, .variable_names.arena = arena};
    if (!load_variables(job, series, set))
        return false;
    if (!set->variable_count)
        return true;
    if (!load_calendar(job, set))
        return false;

    const Names *const names = table_distinct(series, "area");
    AreaSeries *const areas = NEW(arena, AreaSeries, names->count);
    for (size_t i = 0; i < names->count; i++) {
        areas[i].name = names->items[i];
        names_add(&set->area_names, areas[i].name);
        if (!load_area(job, set, table_where(series, "area", areas[i].name), &areas[i]))
            return false;
    }
    set->areas = areas;
    set->area_count = names->count;
    return true;
}

/* Views ask again for each area, so the set is kept with the job. */
bool series_set_load(Job *job, SeriesSet *set)
{
    static const char key[] = "series set";
    const SeriesSet *const kept = job_recall(job, key);
    if (kept) {
        *set = *kept;
        return true;
    }
    if (!load(job, set))
        return false;
    SeriesSet *const copy = NEW(job_arena(job), SeriesSet, 1);
    *copy = *set;
    job_keep(job, key, copy);
    return true;
}

const AreaSeries *series_set_area(const SeriesSet *set, const char *name)
{
    const size_t at = names_find(&set->area_names, name);
    return at == NOT_FOUND ? NULL : &set->areas[at];
}

const Variable *series_set_variable(const SeriesSet *set, const char *name)
{
    const size_t at = names_find(&set->variable_names, name);
    return at == NOT_FOUND ? NULL : &set->variables[at];
}

const char *series_set_time(Arena *arena, const SeriesSet *set, const AreaSeries *area, size_t step)
{
    long first;
    const bool known = steps_parse(set->unit, area->times[0], &first);
    REQUIRE(known);
    return steps_print(arena, set->unit, first + (long)step * set->stride);
}

const char *series_set_words(const SeriesSet *set, const char *name)
{
    const Variable *const variable = series_set_variable(set, name);
    return variable ? variable->words : name;
}

const char *series_set_label(const SeriesSet *set, const char *name)
{
    const Variable *const variable = series_set_variable(set, name);
    return variable ? variable->label : name;
}

const char *series_set_place(const SeriesSet *set, const char *area)
{
    return !text_equal(area, AREA_ALL) ? area : set->pooled ? "the region as a whole" : "the study area";
}

const Table *rows_of_series(const Job *job, const char *path, const char *area, const char *variable)
{
    return table_where(table_where(job_table(job, path), "area", area), "variable", variable);
}

const char *whole_area(const Table *table)
{
    const Names *const areas = table_distinct(table, "area");
    return areas->count == 1 ? areas->items[0] : AREA_ALL;
}

const Table *rows_of_area(const Table *table, const char *area)
{
    return table_where(table, "area", text_equal(area, AREA_ALL) ? whole_area(table) : area);
}
