/* Samples of one variable that are not of one thing: total and dissolved, surface and bottom. A first reading
 * of the files finds them, and a second keeps them apart. */
#pragma once

#include "pipeline/input/keys/key_index.h"
#include "pipeline/input/keys/variables.h"

enum {
    MOST_DIVIDERS = 6
};

typedef enum DividerKind {
    DIVIDER_ALWAYS,   /* its words name layers, media or statistics; or the key `apart` names it */
    DIVIDER_FRACTION, /* the same substance, where nothing of it is bound to particles */
    DIVIDER_DEPTH,
    DIVIDER_OTHER, /* any column of two or three words */
} DividerKind;

/* A column that may tell such samples apart. */
typedef struct Divider {
    const char *name;
    DividerKind kind;
    size_t column; /* in the current file, or NOT_FOUND */
    Labels levels;
    Names divided; /* the variables that it is to keep apart */
} Divider;

typedef struct StrandSum {
    double sum, count;
    double shared; /* samples whose site and month had another level first */
} StrandSum;

typedef struct Strands {
    Arena *arena;
    Divider dividers[MOST_DIVIDERS];
    size_t divider_count;
    KeyIndex index; /* of divider, variable and level */
    StrandSum *sums;
    uint8_t (*firsts)[MOST_DIVIDERS]; /* by cell of the samples: its first level, plus 1 */
    size_t cell_count;
    bool settled;
} Strands;

Strands strands_begin(Arena *arena);

/* At each file's first row. Fails the section if `apart` names no column. */
void strands_open(Strands *strands, SectionReader *reader);

/* In the first reading, for each sample. Cells are numbered as they are met. */
void strands_add(Strands *strands, const Input *input, size_t variable, size_t cell, double value);

/* After it. Writes the notes, and says whether any variable is to be divided. */
bool strands_settle(Strands *strands, Job *job, const Variables *variables);

/* In later readings: the variable that the current sample belongs to. */
size_t strands_variable(const Strands *strands, const Input *input, Variables *variables, size_t variable);
