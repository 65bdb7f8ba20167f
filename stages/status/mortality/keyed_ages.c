#include "stages/status/mortality/keyed_ages.h"

#include <math.h>

/* Years that borrow a class's aged fish share their error, and so make one class. */
static KeyClass class_of(Arena *arena, const Table *rows, size_t ages)
{
    double *const shares = NEW(arena, double, ages);
    KeyClass class = {0, table_number(rows, 0, "aged"), shares};
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double age = table_number(rows, row, "age"), share = table_number(rows, row, "share");
        if (age >= 0 && age < (double)ages && share > 0) {
            shares[(size_t)age] = share;
            class.measured += share * table_number(rows, row, "measured");
        }
    }
    return class;
}

KeyedAges keyed_ages(Job *job, const char *group)
{
    Arena *const arena = job_arena(job);
    const Table *const ages =
        table_where(table_where(job_table(job, "age_key/ages.csv"), "group", group), "applied", "1");
    const Table *const key = table_where(job_table(job, "age_key/key.csv"), "group", group);
    const Names *const sources = table_distinct(key, "source");
    KeyedAges keyed = {
        age_counts(arena, table_numbers(ages, "age"), table_numbers(ages, "count"), table_rows(ages)),
        NEW(arena, KeyClass, sources->count), sources->count};
    for (size_t i = 0; i < sources->count; i++)
        keyed.classes[i] = class_of(arena, table_where(key, "source", sources->items[i]), keyed.catch.ages);
    return keyed;
}

Estimate keyed_widen(const KeyedAges *keyed, Estimate z, const double *slopes)
{
    double fish = 0;
    for (size_t age = 0; age < keyed->catch.ages; age++)
        fish += keyed->catch.counts[age];
    const Estimate own = estimate_from_se(
        z.value, fish * sqrt(key_variance(keyed->classes, keyed->class_count, slopes, keyed->catch.ages)),
        INFINITY);
    return (Estimate){z.value, fmax(z.se, own.se), fmin(z.low, own.low), fmax(z.high, own.high)};
}

double keyed_aged(const KeyedAges *keyed, AgeSpan span)
{
    double aged = 0;
    for (const KeyClass *class = keyed->classes; class < keyed->classes + keyed->class_count; class ++)
        for (size_t age = span.first; age <= span.last && age < keyed->catch.ages; age++)
            aged += class->aged * class->shares[age];
    return aged;
}
