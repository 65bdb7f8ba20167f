/* esox read: a file as it is understood. */
#include "pipeline/commands/command.h"
#include "pipeline/commands/init/guess.h"
#include "pipeline/input/show.h"

#include <string.h>

static bool find_kind(Arena *arena, const Section *const *known, const char *name, const Section **kind,
                      Error *error)
{
    Names sections = {.arena = arena};
    for (; (*kind = *known); known++) {
        if (text_equal_caseless((*kind)->name, name))
            return true;
        names_add(&sections, (*kind)->name);
    }
    return FAIL(error, "\"%s\" is neither key=value nor an input section. Those are %s.", name,
                text_join(arena, sections.items, sections.count, sections.count));
}

static void print_notes(Arena *arena, const Notes *notes)
{
    fflush(stdout);
    for (size_t i = 0; i < notes->count; i++)
        fprintf(stderr, "%s: %s\n", notes->items[i].warning ? "warning" : "note",
                text_printable(arena, notes->items[i].text));
}

/* A guess that takes several columns for one role, or one of several, is too weak to show the file by. */
static const Section *guess_kind(const Inquiry *inquiry, InputRequest *request, Input **input, Error *error)
{
    const Guess *const best = guess_best(guess_file(inquiry, request->path));
    if (!best || best->retried || !guess_options(inquiry, best->section, NULL, &request->options, error))
        return NULL;
    request->plan = best->section->kind->plan;
    if (input_open(request, input, error))
        return best->section;
    fprintf(stderr, "warning: It cannot yet be read as [%s]: %s\n", best->section->name,
            text_printable(inquiry->arena, error->message));
    input_close(*input);
    *input = NULL;
    return NULL;
}

static Exit show(const Inquiry *inquiry, const char *path, const Section *named, Error *error)
{
    InputRequest request = {path};
    Input *input = NULL;
    const Section *const guessed = named ? NULL : guess_kind(inquiry, &request, &input, error);
    if (!guessed && !guess_options(inquiry, named, NULL, &request.options, error))
        return EXIT_USAGE;
    if (!guessed)
        request.plan =
            named ? named->kind->plan : inquiry->sections[guess_fallback(inquiry->sections)]->kind->any_table;
    const bool good =
        (guessed || input_open(&request, &input, error)) && (named ? show_rows : show_table)(input, stdout);
    if (good && guessed)
        notes_add(&input->survey.notes,
                  "The file looks like [%s]. Add the word %s to see the rows that this section gets.",
                  guessed->name, guessed->name);
    print_notes(inquiry->arena, &input->survey.notes);
    input_close(input);
    return good ? EXIT_DONE : EXIT_FAILED;
}

static Exit run(const Invocation *invocation, Error *error)
{
    const char **assignments = NULL;
    size_t count = 0;
    const Section *named = NULL, *const *const known = guess_sections(invocation->arena, invocation->stages);
    for (size_t i = 1; i < invocation->word_count; i++) {
        if (strchr(invocation->words[i], '='))
            *APPEND(invocation->arena, const char *, assignments, count) = invocation->words[i];
        else if (!find_kind(invocation->arena, known, invocation->words[i], &named, error))
            return EXIT_USAGE;
    }
    const Inquiry inquiry = {invocation->arena, known, assignments, count, true};
    return show(&inquiry, invocation->words[0], named, error);
}

const Command read_command = {
    .name = "read",
    .arguments = "FILE [SECTION] [KEY=VALUE...]",
    .summary = "Print a file as it is understood, as clean CSV; with a SECTION, the rows which that gets.",
    .least_words = 1,
    .most_words = SIZE_MAX,
    .run = run,
};
