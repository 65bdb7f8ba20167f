/* How a study holds its sections. For study.c and study_parse.c only. */
#pragma once

#include "pipeline/study/study.h"

typedef struct Part {
    const Section *section;
    const char *name;   /* the section's, with any label */
    const char *label;  /* or NULL */
    const char *origin; /* NULL if the study does not have the section */
    Setting *settings;
    size_t count;
} Part;

struct Study {
    const char *path;
    Part *parts;
    size_t count;
    bool is_region; /* so any section may be named for a stock */
};

/* NULL if there is none of that name. */
Part *study_find_part(const Study *study, const char *name);
Setting *study_find_setting(const Part *part, const char *key);
