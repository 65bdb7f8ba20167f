/* What the stages simplex, smap, multiview and ccm share. */
#pragma once

#include "pipeline/stage/parts.h"
#include "stages/common/series_set.h"
#include "stages/dynamics/edm/state_space.h"

enum {
    /* A correlation of fewer forecasts than this says nothing, and is not given. */
    LEAST_SCORED = 10
};

/* With `tau` and `exclusion` from [simplex]. */
Embedding embedding_from_study(const Job *job, size_t dimension);

/* The fewest usable rows for which a skill is given. */
size_t rows_needed(Embedding embedding);

/* The values of [simplex] E that are tried on a series. Fills up to MOST_DIMENSIONS, and gives their number.
 */
size_t dimensions_tried(const Job *job, const double *values, size_t length, size_t *dimensions);

/* The best E in "simplex/skill.csv", or 0 if there is none. Fails if it was edited to an impossible one. */
MUST_USE bool dimension_chosen(Job *job, const char *area, const char *variable, size_t *dimension);

/* The first row of a table whose `best` is set, or NOT_FOUND. */
size_t best_row(const Table *rows);

/* `predicted` is by the row that each forecast is made from. Only those with an outcome count. */
extern const Schema predictions_schema;
void predictions_write(Job *job, const AreaSeries *area, const char *variable, const double *values,
                       const double *predicted, size_t horizon);
double error_of_no_change(const double *values, const double *predicted, size_t length, size_t horizon);

/* Things that one note names together. Starts as {.arena = arena}. */
typedef struct Mentions {
    Arena *arena;
    const char **items;
    size_t count;
} Mentions;

void mention(Mentions *mentions, const char *format, ...) PRINTF_LIKE(2, 3);
const char *mentions_text(const Mentions *mentions);

/* The series of one area for which a method gave nothing, by reason. */
typedef struct Shortfalls {
    Mentions too_short, constant;
} Shortfalls;

Shortfalls shortfalls_begin(Job *job);

/* Takes the series as constant if `rows` would have been enough. */
void shortfalls_add(Shortfalls *shortfalls, const char *words, size_t rows, size_t needed);

/* `result` starts a sentence: "Simplex forecasts". */
void shortfalls_note(Job *job, const Shortfalls *shortfalls, const SeriesSet *set, const char *area,
                     const char *result);

/* Does the tasks that fall to this run; the work must not touch the job. Many tasks, or tasks on short
 * series, are shared among the threads. A few long ones run in turn, and the methods use the threads. Gives
 * whether all results are now there, which in a part of the stage they are not. */
typedef void Work(void *items, size_t index);
bool tasks_run(Job *job, const SeriesSet *set, Work *work, const Tasks *tasks);
