/* The study file: parsed, checked against the declared sections, and filled with defaults. */
#pragma once

#include "pipeline/base/names.h"
#include "pipeline/base/text.h"
#include "pipeline/study/key.h"

typedef struct Study Study;

/* [study] itself. Every study has it. */
extern const Section study_section;

/* What makes a region's study that of one of its stocks. */
typedef struct StockScope {
    const char *name; /* NULL for the whole study */
    Names presets;    /* "section.key=value": above the plain sections, and below those named for the stock */
    Names absent;     /* sections that hold nothing for it */
    Names whole;      /* input sections of which it needs the other species' rows too */
    Names common;     /* input sections that are the same for all stocks */
    Names digests;    /* "SECTION FILE ROWS": the hash of a file, and that of the stock's rows in it */
} StockScope;

StockScope stock_scope_begin(Arena *arena, const char *name);

typedef struct StudySource {
    const char *path;
    const Section *const *sections; /* those that may appear, study_section among them; ends with NULL */
    const char *const *overrides;   /* "section.key=value", as from --set */
    size_t override_count;
    StockScope stock;
} StudySource;

/* Reads and parses the file, and finds the files that it names. */
MUST_USE bool study_load(Arena *arena, const StudySource *source, const Study **study, Error *error);

/* The same for text in memory, without looking at the disk: KEY_FILES settings have only their `names`. */
MUST_USE bool study_parse(Arena *arena, const StudySource *source, const Text *content, const Study **study,
                          Error *error);

/* With or without a label, unless `section` names one. */
bool study_has_section(const Study *study, const char *section);

/* The labels with which the section stands in the study, in their order. */
Names study_labels(Arena *arena, const Study *study, const char *section);

/* The section's settings, given or not, in the order of their declaration. */
const Setting *study_settings(const Study *study, const char *section, size_t *count);

/* NULL if the section declares no such key. */
const Setting *study_setting(const Study *study, const char *section, const char *key);
