/* esox diff */
#include "pipeline/changes/digest.h"
#include "pipeline/commands/command.h"

#include <stdio.h>

static void print_change(Arena *arena, const Change *change)
{
    Text line = {.arena = arena};
    text_add_format(&line, "%s%s%s", change->table, *change->table ? ": " : "", change->subject);
    if (*change->was && *change->is)
        text_add_format(&line, ": %s -> %s", change->was, change->is);
    else if (*change->was || *change->is)
        text_add_format(&line, ": %s%s%s", *change->was ? "was " : "", change->was, change->is);
    printf("  %s\n", text_printable(arena, text_string(&line)));
}

static Exit run(const Invocation *invocation, Error *error)
{
    Arena *const arena = invocation->arena;
    const char *const old = invocation->words[0], *const new = invocation->words[1];
    Changes changes = {.arena = arena};
    if (!changes_check_folder(arena, old, error) || !changes_check_folder(arena, new, error) ||
        !changes_between(&changes, invocation->stages, old, new, true, error))
        return EXIT_FAILED;

    if (!changes.count)
        puts("No data, setting or verdict changed, and no estimate left its interval.");
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++) {
        const Changes shown = invocation->all ? changes : changes_digest(&changes, kind);
        bool begun = false;
        for (const Change *change = shown.items; shown.count && change < shown.items + shown.count;
             change++) {
            if (change->kind != kind)
                continue;
            if (!begun)
                puts(change_headings[kind]);
            begun = true;
            print_change(arena, change);
        }
    }
    return EXIT_DONE;
}

const Command diff_command = {
    .name = "diff",
    .arguments = "OLD NEW",
    .summary = "Compare two result folders: new and revised data, verdicts, and estimates that left their "
               "intervals.",
    .least_words = 2,
    .most_words = 2,
    .options = OPTION_ALL,
    .run = run,
};
