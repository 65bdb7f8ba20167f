#include "stages/dynamics/edm/embedding_setup.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>
#include <omp.h>

enum {
    LEAST_CAP = 3,
    MOST_MENTIONED = 6,
    SHORT_SERIES = 256,
    TASKS_FOR_BALANCE = 4, /* for each thread */
    TASKS_IN_ROUND = 64,   /* likewise; between rounds, the stage can take up cores that have become free */
};

Embedding embedding_from_study(const Job *job, size_t dimension)
{
    return (Embedding){dimension, (size_t)job_integer(job, "simplex", "tau"),
                       (size_t)job_integer(job, "simplex", "exclusion")};
}

size_t rows_needed(Embedding embedding)
{
    const size_t least = least_library(embedding.dimension, embedding.exclusion);
    return least > LEAST_SCORED ? least : LEAST_SCORED;
}

static size_t rows_usable(const double *values, size_t length, Embedding embedding, long horizon)
{
    size_t count = 0;
    for (size_t t = (embedding.dimension - 1) * embedding.tau; t + (size_t)horizon < length; t++) {
        bool usable = !isnan(values[t + (size_t)horizon]);
        for (size_t axis = 0; usable && axis < embedding.dimension; axis++)
            usable = !isnan(values[t - axis * embedding.tau]);
        count += usable;
    }
    return count;
}

/* By default E stops at the root of the length, beyond which neighbours are no longer near. The first E is
 * always tried, so that a series that is too short has a row that says so. */
size_t dimensions_tried(const Job *job, const double *values, size_t length, size_t *dimensions)
{
    const Setting *asked = job_setting(job, "simplex", "E");
    const long horizon = job_integer(job, "simplex", "horizon");
    const size_t present = statistics_count(values, length);
    size_t count = 0;
    for (; count < asked->count; count++) {
        const Embedding embedding = embedding_from_study(job, (size_t)asked->integers[count]);
        const size_t dimension = embedding.dimension;
        const bool capped = !asked->given && dimension > LEAST_CAP && dimension * dimension > present;
        if (count && (capped || rows_usable(values, length, embedding, horizon) < rows_needed(embedding)))
            break;
        dimensions[count] = dimension;
    }
    return count;
}

size_t best_row(const Table *rows)
{
    for (size_t row = 0; row < table_rows(rows); row++)
        if (table_flag(rows, row, "best"))
            return row;
    return NOT_FOUND;
}

bool dimension_chosen(Job *job, const char *area, const char *variable, size_t *dimension)
{
    const Table *rows = rows_of_series(job, "simplex/skill.csv", area, variable);
    const size_t row = best_row(rows);
    *dimension = 0;
    if (row == NOT_FOUND)
        return true;
    const double chosen = table_number(rows, row, "E");
    if (!(chosen >= 1 && chosen <= MOST_DIMENSIONS))
        return FAIL_AT(job_error(job), table_path(rows), table_line(rows, row),
                       "E must be from 1 to %d. Correct it, or mark another row as best.", MOST_DIMENSIONS);
    *dimension = (size_t)chosen;
    return true;
}

const Schema predictions_schema = {
    "predictions.csv",
    "The best forecasts.",
    (const Column[]){{"area", COLUMN_TEXT, "the area"},
                     {"variable", COLUMN_TEXT, "the series"},
                     {"time", COLUMN_TEXT, "the time that is forecast"},
                     {"observed", COLUMN_NUMBER, "the value at that time"},
                     {"predicted", COLUMN_NUMBER, "its forecast, made without it"},
                     {0}},
};

void predictions_write(Job *job, const AreaSeries *area, const char *variable, const double *values,
                       const double *predicted, size_t horizon)
{
    Writer *out = job_writer(job, &predictions_schema);
    for (size_t t = 0; t + horizon < area->length; t++)
        if (!isnan(predicted[t] + values[t + horizon])) {
            put_text(out, area->name);
            put_text(out, variable);
            put_text(out, area->times[t + horizon]);
            put_number(out, values[t + horizon]);
            put_number(out, predicted[t]);
            put_end(out);
        }
}

double error_of_no_change(const double *values, const double *predicted, size_t length, size_t horizon)
{
    double change = 0, count = 0;
    for (size_t t = 0; t + horizon < length; t++)
        if (!isnan(predicted[t] + values[t + horizon])) {
            change += fabs(values[t + horizon] - values[t]);
            count++;
        }
    return change / count;
}

void mention(Mentions *mentions, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *item = text_vformat(mentions->arena, format, arguments);
    va_end(arguments);
    *APPEND(mentions->arena, const char *, mentions->items, mentions->count) = item;
}

const char *mentions_text(const Mentions *mentions)
{
    return text_join(mentions->arena, mentions->items, mentions->count, MOST_MENTIONED);
}

Shortfalls shortfalls_begin(Job *job)
{
    return (Shortfalls){{.arena = job_arena(job)}, {.arena = job_arena(job)}};
}

void shortfalls_add(Shortfalls *shortfalls, const char *words, size_t rows, size_t needed)
{
    if (rows < needed)
        mention(&shortfalls->too_short, "%s (%zu of %zu)", words, rows, needed);
    else
        mention(&shortfalls->constant, "%s", words);
}

void shortfalls_note(Job *job, const Shortfalls *shortfalls, const SeriesSet *set, const char *area,
                     const char *result)
{
    if (shortfalls->too_short.count)
        job_note(job, NOTE_NOT_ASSESSED, area, "%s need a longer record. Too few %ss are usable for %s.",
                 result, set->step, mentions_text(&shortfalls->too_short));
    if (shortfalls->constant.count)
        job_note(job, NOTE_NOT_ASSESSED, area,
                 "%s have no skill to measure for %s, because the values or their estimates are constant.",
                 result, mentions_text(&shortfalls->constant));
}

bool tasks_run(Job *job, const SeriesSet *set, Work *work, const Tasks *tasks)
{
    const TaskList own = parts_begin(job, tasks);
    const size_t count = own.count;

    bool all_short = true;
    for (size_t a = 0; a < set->area_count; a++)
        all_short &= set->areas[a].length < SHORT_SERIES;
    for (size_t first = 0, end; first < count; first = end) {
        const size_t threads = (size_t)omp_get_max_threads();
        const bool shared = threads > 1 && (all_short || count >= TASKS_FOR_BALANCE * threads);
        end = first + (shared ? TASKS_IN_ROUND * threads : 1);
        end = end < count ? end : count;
        if (end - first == 1) {
            work(tasks->items, own.indices[first]);
        } else {
#pragma omp parallel for schedule(dynamic)
            for (size_t i = first; i < end; i++) {
                work(tasks->items, own.indices[i]);
                if (i > first)
                    job_progress(job, count);
            }
        }
        job_progress(job, count);
    }
    return !parts_end(job, tasks);
}
