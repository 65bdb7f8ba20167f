/* What the commands of the program have in common. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"
#include "pipeline/stage/stage.h"

typedef enum Exit {
    EXIT_DONE = 0,
    EXIT_FAILED = 1,
    EXIT_USAGE = 2,
} Exit;

typedef struct Command Command;

/* A parsed command line. A command is given only the options that it lists. */
typedef struct Invocation {
    Arena *arena;
    const Stage *const *stages;     /* every stage, each after those it reads; ends with NULL */
    const Command *const *commands; /* likewise */
    const char **words;             /* what follows the command's name, without the options */
    size_t word_count;
    const char *folder; /* -o */
    size_t jobs;        /* -j, or 0 */
    bool dry_run;       /* -n */
    bool no_figures;
    const char *only;   /* --only */
    size_t parts, part; /* --parts and --part, or 0 */
    const char *launcher;
    const char *example; /* its name, or NULL */
    bool launch, all;
    const char **overrides; /* each --set */
    size_t override_count;
} Invocation;

typedef enum Option {
    OPTION_FOLDER = 1 << 0,
    OPTION_JOBS = 1 << 1,
    OPTION_DRY_RUN = 1 << 2,
    OPTION_NO_FIGURES = 1 << 3,
    OPTION_SET = 1 << 4,
    OPTION_ONLY = 1 << 5,
    OPTION_PARTS = 1 << 6,
    OPTION_LAUNCHER = 1 << 7,
    OPTION_PART = 1 << 8,
    OPTION_LAUNCH = 1 << 9,
    OPTION_EXAMPLE = 1 << 10,
    OPTION_ALL = 1 << 11,
} Option;

struct Command {
    const char *name;
    const char *arguments; /* "STUDY [STAGE...]" */
    const char *summary;
    size_t least_words, most_words;
    unsigned options; /* a set of Option */

    /* Unless it is done, the error's message, if it has one, is printed. */
    Exit (*run)(const Invocation *invocation, Error *error);
};

extern const Command run_command, stage_command, plan_command, check_command, help_command, init_command,
    read_command, diff_command, stock_command;

/* Finds a stage by the name that the user gave, or says which one may be meant. */
MUST_USE bool command_find_stage(const Invocation *invocation, const char *name, const Stage **stage,
                                 Error *error);

/* Prints how a command is called and what its options do. */
void command_print_usage(const Command *command);

/* `commands` and `stages` end with NULL. */
Exit command_main(int argc, char *const *argv, const Command *const *commands, const Stage *const *stages);
