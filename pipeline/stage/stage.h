/* A stage declares itself once. The Makefile, the help, the checking of the study, the data package, the
 * report's sections and the manual's reference all come from here. */
#pragma once

#include "pipeline/study/key.h"
#include "pipeline/table/schema.h"

typedef struct Job Job;
typedef struct Roster Roster;
typedef struct View View;

/* Lists that end by themselves: `.reads = WORDS("series/series.csv")`. */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define SECTIONS(...) ((const Section *const[]){__VA_ARGS__, NULL})
#define WATCHES(...) ((const Watch[]){__VA_ARGS__, {0}})
#define SCHEMAS(...) ((const Schema *const[]){__VA_ARGS__, NULL})

typedef enum ChangeKind {
    CHANGE_VERDICT,
    CHANGE_ESTIMATE, /* it now lies outside its earlier interval */
    CHANGE_NEW_DATA,
    CHANGE_REVISED_DATA,
    CHANGE_REMOVED_DATA,
    CHANGE_SETUP, /* an input file, a key or a stage */
    CHANGE_KINDS
} ChangeKind;

/* A table whose rows are followed from run to run. */
typedef struct Watch {
    const char *path;
    ChangeKind kind;         /* CHANGE_VERDICT, CHANGE_ESTIMATE, or CHANGE_REVISED_DATA for any data */
    const char *const *keys; /* the columns that name a row; a time comes last */
    const char *value;       /* NULL for every other column */
    const char *if_given;    /* a key without which the table only follows from others: "[index] file" */
} Watch;

/* Any list may be NULL. */
typedef struct Stage {
    const char *name;
    const char *summary;

    /* The stage runs if each entry holds. An entry names an earlier stage or a "[section]" of the study,
     * or several of which one is enough: "cpue|environment|[series]". */
    const char *const *needs;

    const Section *const *sections; /* those that it owns */
    const char *const *borrows;     /* other sections' keys that it reads: "study.seed", "cmsy.*" */
    const char *const *reads;       /* earlier stages' tables: "series/series.csv" */
    const Schema *const *writes;    /* besides notes.csv, which every stage has */

    bool threads;   /* it has OpenMP regions, and so may borrow make's idle cores */
    bool checks;    /* `esox check` runs it, and the stages that it reads, though it has no input section */
    bool regional;  /* it runs for a study with `stocks`, whose other stages run for each stock */
    bool divisible; /* its work can be shared among a cluster's jobs: see parts.h */

    /* Set for a stage that sums up all others in these files, at the top of the result folder. It may read
     * every table, figure and setting. */
    const char *const *documents;

    bool (*run)(Job *job);

    /* For a regional stage, before each plan: adds stocks, or presets their keys. The stage may read every
     * setting, and what it writes here is dropped. May be NULL. */
    bool (*enrol)(Job *job, Roster *roster);

    /* For `esox check`, in a stage without an input section: reads the files that its keys name, and no
     * table. May be NULL. */
    bool (*check_files)(Job *job);

    /* Prints the last word of a run, from the stage's own tables. May be NULL. */
    void (*announce)(Job *job);

    /* For `esox init`: whether a file holds another program's settings, and the studies from it and its data.
     */
    bool (*imports)(const char *path);
    bool (*import)(Arena *arena, const char *folder, const char *settings, const char *data, Error *error);

    const Watch *watches; /* for `esox diff`, besides the tables of estimates; ends with {0} */
    const View *view;     /* its figures and its part of the report; may be NULL */
} Stage;
