/* What a file is, and which of its columns serve which role. */
#pragma once

#include "pipeline/input/kind.h"
#include "pipeline/stage/stage.h"

/* A key of the study and the columns that it names. */
typedef struct GuessedKey {
    const char *key;
    const char **names;
    size_t count;
    bool open; /* any one of the names may be the right one */
} GuessedKey;

typedef struct Guess {
    const Section *section;
    Fit fit;
    bool retried; /* the file opens only with the kind's second try */
    GuessedKey *keys;
    size_t key_count;
    const char *doubt; /* why the file does not open as this kind; or NULL */
} Guess;

typedef struct Inquiry {
    Arena *arena;
    const Section *const *sections; /* from guess_sections */
    const char *const *assignments; /* the user's: "decimal=comma" */
    size_t assignment_count;
    bool alone; /* the study has no other file */
} Inquiry;

/* The input sections that have a kind; ends with NULL. The place of the one that takes any table. */
const Section *const *guess_sections(Arena *arena, const Stage *const *stages);
size_t guess_fallback(const Section *const *sections);

/* One guess for each of those sections, in their order; ends with {0}. */
Guess *guess_file(const Inquiry *inquiry, const char *path);

/* The first of those that fit best; NULL if none fits. */
const Guess *guess_best(const Guess *guesses);

/* The user's options for a section, which may be NULL, after the assignment `first`, which may be too. */
MUST_USE bool guess_options(const Inquiry *inquiry, const Section *section, const char *first,
                            Options *options, Error *error);
