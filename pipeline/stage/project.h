/* A study, the stages that it has the data for, and the folder of their results. */
#pragma once

#include "pipeline/base/names.h"
#include "pipeline/stage/roster.h"
#include "pipeline/stage/stage.h"
#include "pipeline/study/study.h"

enum {
    MOST_PARTS = 4096
};

/* What a run was asked for, besides its stages. */
typedef struct RunOptions {
    const char *study;
    const char *folder;
    const char **overrides;
    size_t override_count;
    bool figures;
    size_t parts;         /* into which divisible stages are cut; 0 for none */
    const char *launcher; /* the command that places a part or a stock, or NULL */
    StockScope stock;
} RunOptions;

typedef struct Project {
    Arena *arena;
    RunOptions options;
    const Study *study;
    const Stage *const *stages; /* all that there are; ends with NULL */
    const Stage **active;       /* those that run; likewise */
    bool is_region;
    Roster roster; /* a region's stocks, once they are enrolled or loaded: see plan/stocks.h */
} Project;

MUST_USE bool project_open(Arena *arena, const Stage *const *stages, const RunOptions *options,
                           Project *project, Error *error);

/* Whether a "stage" runs, or the study has a "[section]". */
bool project_has(const Project *project, const char *name);

/* The sections of which the study needs one or more for a stage to run: "[landings] or [index]". */
const char *project_lack(const Project *project, const Stage *stage);

/* A path inside the result folder. */
const char *project_path(const Project *project, const char *name);

/* The stage of that name in a list that ends with NULL, or NULL. */
const Stage *stages_find(const Stage *const *stages, const char *name);

/* [study] and the sections of all stages; ends with NULL. */
const Section *const *stages_sections(Arena *arena, const Stage *const *stages);

/* The stages and "[sections]" that the stage's `needs` mention. */
Names stage_need_names(Arena *arena, const Stage *stage);
