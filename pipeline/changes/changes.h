/* What differs between two result folders. */
#pragma once

#include "pipeline/stage/stage.h"
#include "pipeline/table/table.h"

/* In changes.csv, and as headings. */
extern const char *const change_kinds[CHANGE_KINDS], *const change_headings[CHANGE_KINDS];

typedef struct Change {
    ChangeKind kind;
    const char *table; /* "landings/landings.csv", or "" */
    const char *subject;
    const char *was, *is; /* "" for nothing */
} Change;

/* Starts as {.arena = arena}. */
typedef struct Changes {
    Arena *arena;
    Change *items;
    size_t count;
} Changes;

void changes_add(Changes *changes, Change change);

void changes_in_table(Changes *changes, const Watch *watch, const Table *old, const Table *new);

/* Fails unless the folder holds results that this program can read. */
MUST_USE bool changes_check_folder(Arena *arena, const char *folder, Error *error);

/* NULL if the folder has no such table. */
MUST_USE bool changes_load(Arena *arena, const char *folder, const char *path, const Table **table,
                           Error *error);

/* The watch of a stage with `documents` counts only if the new folder is `summed_up`. */
MUST_USE bool changes_between(Changes *changes, const Stage *const *stages, const char *old, const char *new,
                              bool summed_up, Error *error);
