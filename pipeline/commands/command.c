/* The command line. */
#include "pipeline/commands/command.h"

#include "pipeline/base/number.h"
#include "pipeline/base/program.h"
#include "pipeline/base/version.h"
#include "pipeline/commands/init/example.h"
#include "pipeline/plan/launcher.h"
#include "pipeline/study/entries.h"

#include <gsl/gsl_errno.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

typedef struct Flag {
    Option option;
    const char *name;
    const char *value; /* what it takes, or NULL. One in brackets may be left out, and so must be joined */
    const char *help;
} Flag;

static const Flag flags[] = {
    {OPTION_FOLDER, "-o", "DIR", "the result folder (default: results/ beside the study)"},
    {OPTION_JOBS, "-j", "N", "use so many cores (default: all)"},
    {OPTION_DRY_RUN, "-n", NULL, "say what would run and why, and change nothing"},
    {OPTION_SET, "--set", "SECTION.KEY=VALUE", "override a key of the study; may be repeated"},
    {OPTION_NO_FIGURES, "--no-figures", NULL, "draw no figures; gnuplot is then not needed"},
    {OPTION_ONLY, "--only", "tables|figures", "do one half of the stage"},
    {OPTION_PARTS, "--parts", "N", "cut each heavy series stage into so many jobs"},
    {OPTION_LAUNCHER, "--launcher", "COMMAND", "start each of those jobs with this, as in 'srun -n1'"},
    {OPTION_PART, "--part", "N", "do one part of the folder's last run"},
    {OPTION_LAUNCH, "--launch", NULL, "do that part under the run's launcher"},
    {OPTION_EXAMPLE, "--example", "[=NAME]", "write an example with its data; --example=NAME chooses:"},
    {OPTION_ALL, "--all", NULL, "list every change, not the first few of each table"},
};

static bool needs_value(const Flag *flag)
{
    return flag->value && flag->value[0] != '[';
}

static void print_examples(void)
{
    Arena arena = {0};
    const Names names = example_names(&arena);
    for (size_t i = 0; i < names.count; i++)
        printf(i ? ", %s" : " %s (default)", names.items[i]);
    arena_free(&arena);
}

void command_print_usage(const Command *command)
{
    printf("  esox %s %s\n      %s\n", command->name, command->arguments, command->summary);
    for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        if (command->options & flag->option) {
            printf("        %s %-*s %s", flag->name, (int)(23 - strlen(flag->name)),
                   needs_value(flag) ? flag->value : "", flag->help);
            if (flag->option == OPTION_EXAMPLE)
                print_examples();
            putchar('\n');
        }
}

static bool refuse_name(const char *what, const char *name, const Names *known, Error *error)
{
    const char *const nearest = text_nearest(name, known->items, known->count);
    if (nearest)
        return FAIL(error, "there is no %s \"%s\". Did you mean \"%s\"?", what, name, nearest);
    return FAIL(error, "there is no %s \"%s\". There are %s.", what, name,
                known->count ? text_join(known->arena, known->items, known->count, known->count) : "none");
}

bool command_find_stage(const Invocation *invocation, const char *name, const Stage **stage, Error *error)
{
    *stage = stages_find(invocation->stages, name);
    Names known = {.arena = invocation->arena};
    for (const Stage *const *other = invocation->stages; !*stage && *other; other++)
        names_add(&known, (*other)->name);
    return *stage || refuse_name("stage", name, &known, error);
}

static const Command *find_command(const Invocation *invocation, const char *name, Error *error)
{
    Names known = {.arena = invocation->arena};
    for (const Command *const *command = invocation->commands; *command; command++) {
        if (text_equal((*command)->name, name))
            return *command;
        names_add(&known, (*command)->name);
    }
    refuse_name("command", name, &known, error);
    return NULL;
}

static bool take_count(const Flag *flag, const char *value, size_t *count, Error *error)
{
    double number;
    if (!number_parse(value, &number) || number < 1 || number > MOST_PARTS || number != trunc(number))
        return FAIL(error, "%s takes a whole number from 1 to %d.", flag->name, MOST_PARTS);
    *count = (size_t)number;
    return true;
}

static bool take_example(Invocation *invocation, const char *name, Error *error)
{
    const Names known = example_names(invocation->arena);
    invocation->example = *name ? name : known.items[0];
    return names_has(&known, invocation->example) || refuse_name("example", name, &known, error);
}

static bool take_option(Invocation *invocation, const Flag *flag, const char *value, Error *error)
{
    Entries checked = {0};
    Launcher words;
    switch (flag->option) {
    case OPTION_FOLDER:
        invocation->folder = value;
        return true;
    case OPTION_JOBS:
        return take_count(flag, value, &invocation->jobs, error);
    case OPTION_PARTS:
        return take_count(flag, value, &invocation->parts, error);
    case OPTION_PART:
        return take_count(flag, value, &invocation->part, error);
    case OPTION_LAUNCHER:
        invocation->launcher = value;
        return launcher_parse(invocation->arena, value, &words, error);
    case OPTION_LAUNCH:
        invocation->launch = true;
        return true;
    case OPTION_ALL:
        invocation->all = true;
        return true;
    case OPTION_EXAMPLE:
        return take_example(invocation, value, error);
    case OPTION_DRY_RUN:
        invocation->dry_run = true;
        return true;
    case OPTION_NO_FIGURES:
        invocation->no_figures = true;
        return true;
    case OPTION_SET:
        *APPEND(invocation->arena, const char *, invocation->overrides, invocation->override_count) = value;
        return entries_add_override(invocation->arena, value, &checked, error);
    default:
        invocation->only = value;
        return text_equal(value, "tables") || text_equal(value, "figures") ||
               FAIL(error, "--only takes tables or figures.");
    }
}

/* Takes the option at **cursor, whose value may be joined to it ("-j4", "--set=a.b=1") or follow it. */
static bool parse_option(const Command *command, char *const **cursor, Invocation *invocation, Error *error)
{
    const char *const word = **cursor;
    Names known = {.arena = invocation->arena};
    for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        if (!(command->options & flag->option))
            continue;
        names_add(&known, flag->name);
        const bool is_long = flag->name[1] == '-';
        const char *const rest = text_starts_with(word, flag->name) ? word + strlen(flag->name) : NULL;
        if (!rest || (*rest && (!flag->value || (is_long && *rest != '='))))
            continue;
        const char *const value = *rest ? rest + is_long : needs_value(flag) ? *++*cursor : "";
        if (!value || (!*value && (*rest || needs_value(flag))))
            return FAIL(error, "%s needs a value: %s%s%s.", flag->name, flag->name,
                        needs_value(flag) ? " " : "", flag->value);
        return take_option(invocation, flag, value, error);
    }
    return refuse_name("option", word, &known, error);
}

static bool asks_for_help(const char *word)
{
    return text_equal(word, "--help") || text_equal(word, "-h");
}

static Exit dispatch(char *const *cursor, Invocation *invocation, Error *error)
{
    if (!*cursor) {
        error_describe(error, NULL, 0,
                       "say what to do, as in `esox run study.ini`. `esox help` lists the commands.");
        return EXIT_USAGE;
    }
    if (text_equal(*cursor, "--version")) {
        puts("esox " ESOX_VERSION);
        return EXIT_DONE;
    }
    const Command *const command = find_command(invocation, asks_for_help(*cursor) ? "help" : *cursor, error);
    if (!command)
        return EXIT_USAGE;

    bool options_ended = false;
    while (*++cursor) {
        if (options_ended || **cursor != '-' || !(*cursor)[1]) {
            *APPEND(invocation->arena, const char *, invocation->words, invocation->word_count) = *cursor;
        } else if (text_equal(*cursor, "--")) {
            options_ended = true;
        } else if (asks_for_help(*cursor)) {
            command_print_usage(command);
            return EXIT_DONE;
        } else if (!parse_option(command, &cursor, invocation, error)) {
            return EXIT_USAGE;
        }
    }
    if (invocation->word_count < command->least_words || invocation->word_count > command->most_words) {
        error_describe(error, NULL, 0, "usage: esox %s %s", command->name, command->arguments);
        return EXIT_USAGE;
    }
    return command->run(invocation, error);
}

Exit command_main(int argc, char *const *argv, const Command *const *commands, const Stage *const *stages)
{
    program_begin();
    gsl_set_error_handler_off();
    /* A limit on file sizes then makes a write fail, as a full disk does. */
    signal(SIGXFSZ, SIG_IGN);
    Arena arena = {0};
    Error error = {{0}};
    Invocation invocation = {.arena = &arena, .stages = stages, .commands = commands};
    Exit status = dispatch(argv + (argc > 0), &invocation, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == EXIT_DONE) {
        error_describe(&error, NULL, 0, "the output could not be written. Check the free space.");
        status = EXIT_FAILED;
    }
    if (status != EXIT_DONE && *error.message)
        fprintf(stderr, "esox: %s\n", text_printable(&arena, error.message));
    arena_free(&arena);
    return status;
}
