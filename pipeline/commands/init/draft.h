/* The text of a new study. */
#pragma once

#include "pipeline/commands/init/guess.h"

typedef struct DraftFile {
    const char *name; /* as seen from the study */
    Guess *guesses;   /* from guess_file */
    const char *path;
} DraftFile;

/* Leaves each file only the guesses that it is to serve; the others become FIT_NONE. */
void draft_assign(const Section *const *sections, DraftFile *files, size_t count);

/* With no files, every section is there as a comment. */
Text draft_write(const Inquiry *inquiry, const char *title, const DraftFile *files, size_t count);
