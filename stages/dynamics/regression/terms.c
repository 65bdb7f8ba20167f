#include "stages/dynamics/regression/terms.h"

#include "pipeline/base/number.h"

#include <math.h>
#include <string.h>

enum {
    LONGEST_LAG = 100000
};

/* Gives the length of what stands before "@". */
static bool split_lag(const char *text, size_t *length, long *lag)
{
    const char *const mark = strrchr(text, '@');
    double number = 0;
    *length = mark ? (size_t)(mark - text) : strlen(text);
    if (mark && !(number_parse(mark + 1 + strspn(mark + 1, " "), &number) && number == floor(number) &&
                  number >= 0 && number <= LONGEST_LAG))
        return false;
    *lag = (long)number;
    return *length > 0;
}

bool terms_check(const Setting *setting, Error *error)
{
    size_t length;
    long lag;
    for (size_t i = 0; i < setting->count; i++)
        if (!split_lag(setting->names[i], &length, &lag))
            return FAIL(
                error,
                "\"%s\" is not a term. Write the driver, then @ and a lag of 0 or more: temperature@3.",
                setting->names[i]);
    return true;
}

/* By its column's name, else by its name without the unit. */
static size_t find_variable(const SeriesSet *set, const char *name)
{
    size_t at = names_find(&set->variable_names, name);
    for (size_t i = 0; at == NOT_FOUND && i < set->variable_count; i++)
        if (text_equal_caseless(set->variables[i].words, name))
            at = i;
    return at;
}

static void add_once(Arena *arena, Terms *terms, Term term)
{
    for (const Term *other = terms->items; other && other < terms->items + terms->count; other++)
        if (other->variable == term.variable && other->lag == term.lag && other->squared == term.squared)
            return;
    *APPEND(arena, Term, terms->items, terms->count) = term;
}

bool terms_given(Job *job, const SeriesSet *set, Terms *terms)
{
    Arena *const arena = job_arena(job);
    const Setting *const setting = job_setting(job, "regression", "terms");
    *terms = (Terms){0};
    for (size_t i = 0; i < setting->count; i++) {
        Term term = {0};
        size_t length;
        REQUIRE(split_lag(setting->names[i], &length, &term.lag));
        const char *name = text_trimmed(arena, setting->names[i], length);
        term.squared = find_variable(set, name) == NOT_FOUND && text_ends_with(name, "^2");
        name = term.squared ? text_trimmed(arena, name, strlen(name) - 2) : name;
        term.variable = find_variable(set, name);
        if (term.variable == NOT_FOUND) {
            const Names *const known = &set->variable_names;
            const char *const near = text_nearest(name, known->items, known->count);
            return FAIL_AT(job_error(job), setting->origin, 0,
                           "[regression] terms: there is no variable \"%s\". %s", name,
                           near ? text_format(arena, "Did you mean \"%s\"?", near)
                                : text_format(arena, "The series are %s.",
                                              text_join(arena, known->items, known->count, 20)));
        }
        add_once(arena, terms, term);
    }
    return true;
}

Terms terms_supported(Job *job, const SeriesSet *set, const char *area, const char *response)
{
    const Table *const rows =
        table_where(table_where(job_table(job, "drivers/verdicts.csv"), "area", area), "response", response);
    Terms terms = {0};
    for (size_t row = 0; row < table_rows(rows); row++) {
        const size_t variable = names_find(&set->variable_names, table_text(rows, row, "driver"));
        const double lag = table_number(rows, row, "lag");
        if (!text_equal(table_text(rows, row, "verdict"), "supported") || variable == NOT_FOUND ||
            !(lag >= 0 && lag <= LONGEST_LAG))
            continue;
        add_once(job_arena(job), &terms, (Term){variable, (long)lag, false});
        if (text_equal(table_text(rows, row, "shape"), "optimum"))
            add_once(job_arena(job), &terms, (Term){variable, (long)lag, true});
    }
    return terms;
}

double *term_values(Arena *arena, const AreaSeries *area, Term term)
{
    double *const values = arena_missing(arena, area->length);
    for (size_t step = (size_t)term.lag; step < area->length; step++) {
        const double value = area->values[term.variable][step - (size_t)term.lag];
        values[step] = term.squared ? value * value : value;
    }
    return values;
}

Scatter term_scatter(Arena *arena, const SeriesSet *set, const AreaSeries *area, size_t response, Term term)
{
    Scatter scatter = {0};
    size_t y_count = 0;
    const AreaSeries *const end = area ? area + 1 : set->areas + set->area_count;
    for (const AreaSeries *at = area ? area : set->areas; at < end; at++) {
        if (!area && set->pooled && text_equal(at->name, AREA_ALL))
            continue;
        const double *const x = term_values(arena, at, term), *const y = at->values[response];
        for (size_t step = 0; step < at->length; step++)
            if (!isnan(x[step]) && !isnan(y[step])) {
                *APPEND(arena, double, scatter.x, scatter.count) = x[step];
                *APPEND(arena, double, scatter.y, y_count) = y[step];
            }
    }
    return scatter;
}

const char *combined_name(Arena *arena, const SeriesSet *set)
{
    const char *name = "combined";
    while (series_set_area(set, name))
        name = text_format(arena, "%s areas", name);
    return name;
}
