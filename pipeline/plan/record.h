/* What a step depends on, as rows of kind, name and value.
 *
 * plan/<step>.csv holds what the study asks of the step now: the program's build, the parsed settings and the
 * hashes of the input files. plan/<step>.done.csv holds the same as of the step's last run, and the hashes of
 * the tables that it read and the files that it wrote. */
#pragma once

#include "pipeline/base/file.h"
#include "pipeline/stage/job_control.h"

#define PLAN_FOLDER "plan"

/* Hashes each file once. Starts as {.paths.arena = arena}. */
typedef struct Digests {
    Names paths;
    Digest *items;
    size_t count;
} Digests;

/* As seen from the result folder. */
const char *record_plan_name(Arena *arena, const char *step_id);
const char *record_done_name(Arena *arena, const char *step_id);

/* In a region's folder: how a stock's last run ended. It is there only while the stock is up to date. */
const char *record_stock_name(Arena *arena, const char *id);

/* The content of the first file, and what the second adds to it. */
Writer record_begin(const Project *project, const Step *step, Digests *digests);
void record_add_reads(Writer *record, const Project *project, const Step *step, Digests *digests);
void record_add_products(Writer *record, const Products *products);

/* The step's last run, or NULL if there is no readable record of one. */
const Table *record_load(const Project *project, const char *step_id);
const Table *record_load_file(const Project *project, const char *path);

/* Why `now`, made by record_begin and record_add_reads, calls for another run. Empty if it does not. */
Names record_differences(const Project *project, const Table *last, const Writer *now);

/* Results that one process leaves for another. The file's first line has `label`, the hash of the record that
 * they were made from, and their own, so a stale or damaged file is never read. */
bool record_read_results(const char *path, const char *label, const Text *record, Text *results);
MUST_USE bool record_write_results(const char *path, const char *label, const Text *record,
                                   const Text *results, Error *error);

typedef enum FileState {
    FILE_AS_WRITTEN,
    FILE_EDITED,
    FILE_MISSING,
} FileState;

/* The files that the last run wrote, as seen from the result folder, and what has become of one. */
Names record_written(const Project *project, const Table *last);
FileState record_file_state(const Project *project, const Table *last, const char *name);

/* Whether the last run wrote that content under that name. */
bool record_wrote(const Table *last, const char *name, Digest content);
