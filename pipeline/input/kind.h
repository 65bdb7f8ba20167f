/* The signs by which `esox read` and `esox init` know the files of an input section. */
#pragma once

#include "pipeline/input/input.h"

/* How well a file fits a kind. From FIT_NAMED up, it serves every kind that shares its best fit. */
typedef enum Fit {
    FIT_NONE,
    FIT_POSSIBLE, /* it can be read so */
    FIT_HINTED,   /* its layout, title or name points that way */
    FIT_NAMED,    /* a header says so, and other columns may serve other kinds */
    FIT_CERTAIN,  /* the whole table is of this kind */
} Fit;

/* Between equal fits, the order of the stages decides. All after `hints` may be NULL. */
struct InputKind {
    const InputPlan *plan;
    Fit (*fit)(Input *input);        /* for a file that opened with the plan; may read its rows */
    const char *hints;               /* words of a title or file name that lift FIT_POSSIBLE to FIT_HINTED */
    const char *advice;              /* comment lines for the study: the keys most often needed */
    const char *second_try;          /* an assignment with which to open a file that does not open without */
    const char *const *follows_from; /* a file that serves all these sections does not serve this one */

    /* Whether a variable belongs to another section, in a file that serves several. */
    bool (*is_foreign)(const char *variable);

    /* Set for the one kind that takes files which could be anything: a plan that any table fits. */
    const InputPlan *any_table;

    /* Adds lines of its own. `served` has the study's sections; `variables` is empty unless this is one. */
    void (*complete)(Text *study, const Names *served, const Names *variables);
};
