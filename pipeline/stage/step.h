/* A step is one rule of the Makefile: a stage's tables, or its figures. This is where a declaration turns
 * into the lists of what a step may read and must write, for the job and for the plan alike. */
#pragma once

#include "pipeline/stage/project.h"

typedef enum StepKind {
    STEP_TABLES,
    STEP_FIGURES,
} StepKind;

typedef struct TableRef {
    const char *path; /* "series/series.csv" */
    const Stage *stage;
    const Schema *schema;
} TableRef;

typedef struct SettingRef {
    const char *section;
    const Setting *setting;
} SettingRef;

typedef struct Step {
    const Stage *stage;
    StepKind kind;
    const char *id;  /* "ccm", "ccm-figures" */
    TableRef *reads; /* also those of stages that do not run */
    size_t read_count;
    TableRef *writes;
    size_t write_count;
    SettingRef *settings;
    size_t setting_count;
    Names questions; /* the stages and "[sections]" whose presence it may ask about */
} Step;

/* Every stage writes the first, and its figures step the second. */
extern const Schema notes_schema, figures_schema;

/* notes.csv's words for each NoteLevel. */
extern const char *const note_levels[];

/* The declared table at a path such as "series/series.csv". */
TableRef step_find_table(Arena *arena, const Stage *const *stages, const char *path);

bool stage_has_figures(const Stage *stage);
const char *step_id(Arena *arena, const Stage *stage, StepKind kind);
Step step_describe(const Project *project, const Stage *stage, StepKind kind);

/* The files that the step always writes, as seen from the result folder. */
Names step_outputs(Arena *arena, const Step *step);
