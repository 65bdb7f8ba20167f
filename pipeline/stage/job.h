/* What a running stage sees: its settings, the tables that it reads and writes, and its notes.
 *
 * A stage can reach only what it declares, which is what keeps reruns right; anything else is a bug. Its
 * tables reach the disk together, once it has succeeded. Only job_progress may be called from several
 * threads. */
#pragma once

#include "pipeline/stage/stage.h"
#include "pipeline/table/table.h"
#include "pipeline/table/writer.h"

#include <stdint.h>

/* Lives as long as the job. */
Arena *job_arena(Job *job);

/* Where a stage that returns false says why. */
Error *job_error(Job *job);

/* Whether a "stage" runs in this study, or the study has a "[section]". */
bool job_has(const Job *job, const char *name);

/* A key of its own sections, or a borrowed one. */
const Setting *job_setting(const Job *job, const char *section, const char *key);

/* NULL instead of a bug if the section has no such key. */
const Setting *job_find_setting(const Job *job, const char *section, const char *key);

/* The labels of one of its own sections, in alphabetical order. */
Names job_labels(const Job *job, const char *section);

/* The name under which job_setting finds a labelled section; without that label, the plain section's. */
const char *job_section(const Job *job, const char *section, const char *label);

/* The value of a key that has a preset or is given. */
long job_integer(const Job *job, const char *section, const char *key);
double job_number(const Job *job, const char *section, const char *key);

/* The same for a key that may have no value. */
double job_number_or(const Job *job, const char *section, const char *key, double otherwise);

/* For random_stream. The stage must borrow "study.seed". */
uint64_t job_seed(const Job *job);

/* A table such as "series/series.csv". It has no rows if its stage does not run in this study. */
const Table *job_table(const Job *job, const char *path);

/* Keeps what was derived from the tables for a later call with the same job; NULL if nothing was kept. A
 * name belongs to one file, which alone knows the type. */
void job_keep(Job *job, const char *name, const void *derived);
const void *job_recall(const Job *job, const char *name);

/* The writer of one of the stage's own tables. A table that gets no rows is written all the same. */
Writer *job_writer(Job *job, const Schema *schema);

/* The same for a schema with `more` columns; must be the first call for that table. */
Writer *job_writer_with(Job *job, const Schema *schema, const char *const *more, size_t more_count);

typedef enum NoteLevel {
    NOTE_INFO,         /* what was guessed, chosen or left out as a matter of course */
    NOTE_ASSUMED,      /* a value that was not observed */
    NOTE_WARNING,      /* a doubt that the user should look into; printed at the end of a run */
    NOTE_NOT_ASSESSED, /* a result that is missing, with the reason and what would supply it */
} NoteLevel;

/* Adds a row to notes.csv: whole sentences that a reader of the report can follow, without the area's name
 * where `area` gives it. `area` is "" for the whole study. */
void job_note(Job *job, NoteLevel level, const char *area, const char *format, ...) PRINTF_LIKE(4, 5);

/* Counts one of `total` pieces of work as done. On a terminal, a long stage then shows a bar. Outside a
 * parallel region this also takes up cores that make has freed. */
void job_progress(Job *job, size_t total);
