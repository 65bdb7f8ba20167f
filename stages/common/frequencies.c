#include "stages/common/frequencies.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

const Names *frequencies_groups(const Job *job)
{
    return table_distinct(job_table(job, LENGTH_TABLES), "group");
}

Date frequencies_date(const char *text)
{
    long parts[3] = {0};
    for (size_t i = 0; i < COUNT_OF(parts) && *text; i++) {
        char *end;
        parts[i] = strtol(text, &end, 10);
        text = end + (*end == '-');
    }
    if (*text || parts[0] < 1 || parts[0] > 9999 || parts[1] < 0 || parts[1] > 12 || parts[2] < 0 ||
        parts[2] > 31)
        return (Date){0};
    return (Date){(int)parts[0], (int)parts[1], (int)parts[2]};
}

double frequencies_spacing(Arena *arena, const double *values, size_t count)
{
    double *const sorted = NEW(arena, double, count), least = NAN;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(values[i]))
            sorted[kept++] = values[i];
    gsl_sort(sorted, 1, kept);
    for (size_t i = 1; i < kept; i++)
        if (sorted[i] - sorted[i - 1] > 1e-6)
            least = fmin(least, sorted[i] - sorted[i - 1]);
    return isnan(least) ? NAN : number_coarse(least, 8);
}

static double time_of(Date date)
{
    if (!date.month)
        return NAN;
    const long start = calendar_days((Date){date.year, 1, 1});
    const long day = calendar_days((Date){date.year, date.month, date.day ? date.day : 15});
    return date.year + (double)(day - start) / (double)(calendar_days((Date){date.year + 1, 1, 1}) - start);
}

static int compare_samples(const void *left, const void *right)
{
    const Date a = frequencies_date(((const LengthSample *)left)->name);
    const Date b = frequencies_date(((const LengthSample *)right)->name);
    return a.year != b.year ? a.year - b.year : a.month != b.month ? a.month - b.month : a.day - b.day;
}

static void add_sample(Arena *arena, Frequencies *set, const char *name, const Table *rows)
{
    const Date date = frequencies_date(name);
    LengthSample *const sample = APPEND(arena, LengthSample, set->samples, set->sample_count);
    *sample = (LengthSample){name, date.year ? (double)date.year : NAN, time_of(date),
                             NEW(arena, double, set->classes)};
    const double *const lengths = table_numbers(rows, "length"), *const counts = table_numbers(rows, "count");
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double place = round((lengths[row] - set->lengths[0]) / set->width);
        if (counts[row] > 0 && place >= 0 && place < (double)set->classes) {
            sample->counts[(size_t)place] += counts[row];
            sample->total += counts[row];
        }
    }
}

Frequencies frequencies_of(Job *job, const char *group, Pooling pooling)
{
    Arena *const arena = job_arena(job);
    const Table *const rows = table_where(job_table(job, LENGTH_TABLES), "group", group);
    const double *const lengths = table_numbers(rows, "length");
    const Extent extent = statistics_extent(lengths, table_rows(rows));
    Frequencies set = {group, .width = frequencies_spacing(arena, lengths, table_rows(rows))};
    const double steps = round((extent.most - extent.least) / set.width);
    if (!(steps < MOST_CLASSES))
        return set;
    set.classes = (size_t)steps + 1;
    set.lengths = NEW(arena, double, set.classes);
    for (size_t i = 0; i < set.classes; i++)
        set.lengths[i] = number_coarse(extent.least + (double)i * set.width, 10);
    if (pooling == POOLED) {
        add_sample(arena, &set, "", rows);
        return set;
    }
    const char *const column = pooling == BY_DATE ? "date" : "year";
    const Names *const names = table_distinct(rows, column);
    for (size_t i = 0; i < names->count; i++)
        add_sample(arena, &set, names->items[i], table_where(rows, column, names->items[i]));
    if (set.samples)
        qsort(set.samples, set.sample_count, sizeof(LengthSample), compare_samples);
    return set;
}
