/* The names in a text column, numbered. Spellings that differ only in case, or in space and underscore, are
 * one name, shown as it was first written. */
#pragma once

#include "pipeline/input/section.h"

typedef struct Labels {
    const char **items;
    size_t count;
    Names spellings;
    size_t *numbers; /* by spelling */
    Names keys;
} Labels;

Labels labels_begin(Arena *arena);
size_t labels_add(Labels *labels, const char *name);

/* The same for the current row of a section. Past the limit on names, it fails the section and gives
 * NOT_FOUND. `key` is the key that names the column. */
size_t labels_read(Labels *labels, SectionReader *reader, const char *key, const char *name);

/* The name's number, or NOT_FOUND. */
size_t labels_find(const Labels *labels, const char *name);

/* The numbers in the natural order of their names (A2 before A10), which unlike the order of the rows is the
 * same however a file is sorted. `last` names one that comes after all others, or is NULL. */
size_t *labels_order(const Labels *labels, const char *last);

/* Tells which spellings were joined, and which were not although they are much alike. `noun`: "area". */
void labels_note(const Labels *labels, Job *job, const char *noun);
