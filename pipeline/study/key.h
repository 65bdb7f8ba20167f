/* How a stage declares a section of the study file, and what it gets back for each key. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"

typedef enum KeyType {
    KEY_TEXT,    /* the whole value, commas included */
    KEY_NAMES,   /* a list; a name with a comma goes in double quotes */
    KEY_FILES,   /* a list of paths or globs, relative to the study; their contents decide on reruns */
    KEY_RESULTS, /* a result folder; its one `files` is the record of its report */
    KEY_CHOICE,  /* one of `words`; the first is the default */
    KEY_INTEGER,
    KEY_INTEGERS, /* a list with ranges: "0, 2..5"; sorted, without repeats */
    KEY_NUMBER,
    KEY_NUMBERS,  /* sorted, without repeats */
    KEY_SEQUENCE, /* numbers as they are listed */
    KEY_RANGE,    /* "0.2..0.8", or one number for both ends; always two `numbers` */
} KeyType;

typedef struct Setting Setting;

typedef struct Key {
    const char *name;
    KeyType type;
    const char *preset;       /* the default as a user would type it, or NULL if the data decide */
    const char *help;         /* sentences; where `preset` is NULL they say what happens by default */
    const char *const *words; /* choices, or words allowed in place of numbers ("auto"); ends with NULL */
    double least, most;       /* bounds on numbers, unless both are 0 */
    bool required;            /* if its section is in the study */

    /* Any further check of a given value. The study adds file, line and key to the message. */
    bool (*check)(const Setting *setting, Error *error);
} Key;

typedef struct InputKind InputKind;

typedef struct Section {
    const char *name;
    const char *summary;
    const Key *keys;   /* ends with {0} */
    const Key *common; /* keys that several sections have, likewise; or NULL. `keys` may redefine one */

    /* It may also stand several times with a label, as in [life_history anchovy]. Each of those is a section
     * of its own, whose name is both words. */
    bool labelled;
    const InputKind *kind; /* how `esox init` knows its files: see input/kind.h. May be NULL */
} Section;

typedef struct InputFile {
    const char *path; /* for opening, and for errors */
    const char *name; /* as seen from the study: the only form that may go into results */
} InputFile;

/* A key's parsed value: the study's, else the preset, else nothing (`count` 0 and `text` empty). */
struct Setting {
    const Key *key;
    bool given;
    const char *origin; /* "study.ini:12" or "--set", to start an error with; the study's path if not given */
    const char *text;   /* the value in a standard form; for KEY_TEXT, the text itself */
    const char *word;   /* which of the key's words it is, or NULL */
    size_t choice;      /* that word's position */
    size_t count;       /* of the array that fits the type */
    const char **names;
    const long *integers;
    const double *numbers;
    const InputFile *files;
};

/* Parses one value. Files are left as `names`, for the study to find. */
MUST_USE bool setting_parse(Arena *arena, const Key *key, const char *value, Setting *setting, Error *error);

/* All keys of a section, the common ones first; ends with NULL. */
const Key *const *section_keys(Arena *arena, const Section *section);

/* NULL if `keys`, which may itself be NULL, has none of that name. */
const Key *key_find(const Key *keys, const char *name);

bool key_is_bounded(const Key *key);

/* The default as a user would type it, or NULL. */
const char *key_default(const Key *key);

/* What the key takes, in words: "a whole number from 1 to 20 or auto". */
const char *key_expectation(Arena *arena, const Key *key);

/* Names as a study lists them. */
const char *setting_list(Arena *arena, const char *const *names, size_t count);
