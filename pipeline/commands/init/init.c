/* esox init: a study for some files. */
#include "pipeline/base/file.h"
#include "pipeline/commands/command.h"
#include "pipeline/commands/init/draft.h"
#include "pipeline/commands/init/example.h"

#include <stdio.h>

/* Fails if the file is no table at all, whatever its kind. */
static bool check_table(const Inquiry *inquiry, const char *path, Error *error)
{
    const InputPlan *const plan = inquiry->sections[guess_fallback(inquiry->sections)]->kind->any_table;
    Input *input = NULL;
    const bool good = input_open(&(InputRequest){path, plan, .trial = true}, &input, error);
    input_close(input);
    return good;
}

static bool examine(const Inquiry *inquiry, const char *path, DraftFile *file, Error *error)
{
    if (!text_equal(text_printable(inquiry->arena, path), path))
        return FAIL_AT(error, path, 0,
                       "a study cannot name this file, since the name is not plain UTF-8 text. Rename it.");
    file->path = path;
    file->guesses = guess_file(inquiry, path);
    return guess_best(file->guesses) || check_table(inquiry, path, error);
}

/* The file's own name is kept, since it may be a link. */
static const char *name_from(Arena *arena, const char *folder, const char *path)
{
    const char *const home = path_resolve(arena, path_folder(arena, path));
    return path_relative(arena, folder, path_join(arena, home, path_name(path)));
}

static void report(Arena *arena, const DraftFile *file, const char *path)
{
    Names sections = {.arena = arena};
    for (const Guess *guess = file->guesses; guess->section; guess++)
        if (guess->fit)
            names_add(&sections, text_format(arena, "[%s]%s", guess->section->name,
                                             guess->fit < FIT_NAMED ? " (a guess: check it)" : ""));
    if (sections.count > 0) {
        printf("%s: %s\n", path, text_join(arena, sections.items, sections.count, sections.count));
        return;
    }
    const char *const doubt = file->guesses[0].section ? file->guesses[0].doubt : NULL;
    fflush(stdout);
    fprintf(
        stderr, "warning: %s fits no section and is left out.%s\n", path,
        doubt ? text_format(arena, " As %s: %s", file->guesses[0].section->name, text_printable(arena, doubt))
              : "");
}

static Exit check(const Invocation *invocation, const char *study, bool any_section, Error *error)
{
    const Invocation checking = {invocation->arena, invocation->stages, invocation->commands, &study, 1};
    printf("Wrote %s.\n", study);
    if (!any_section) {
        printf("Name your data in it, then run `esox check` on it.\n");
        return invocation->word_count > 1 ? EXIT_FAILED : EXIT_DONE;
    }
    error->message[0] = '\0';
    const Exit status = check_command.run(&checking, error);
    printf(status == EXIT_DONE ? "Look it over, then: esox run %s\n" : "Correct it, then: esox check %s\n",
           study);
    return status;
}

static Exit run(const Invocation *invocation, Error *error)
{
    Arena *const arena = invocation->arena;
    const char *const *const paths = invocation->words + 1;
    const size_t count = invocation->word_count - 1;
    const char *const folder = invocation->words[0];
    const char *const study = path_join(arena, folder, "study.ini");
    if (file_exists(folder) && !file_is_folder(folder)) {
        error_describe(error, folder, 0, "is a file. Name the study's folder first: esox init DIR FILE...");
        return EXIT_USAGE;
    }
    if (file_exists(study)) {
        error_describe(error, study, 0, "is there already. Remove it, or name another folder.");
        return EXIT_FAILED;
    }

    if (invocation->example && count) {
        error_describe(error, NULL, 0,
                       "--example brings its own data. Name the folder alone, and any other example as in "
                       "--example=kilka.");
        return EXIT_USAGE;
    }
    if (invocation->example)
        return example_write(arena, invocation->example, folder, error) ? EXIT_DONE : EXIT_FAILED;
    for (const Stage *const *stage = invocation->stages; count == 2 && *stage; stage++)
        for (size_t i = 0; (*stage)->imports && i < count; i++)
            if ((*stage)->imports(paths[i]))
                return (*stage)->import(arena, folder, paths[i], paths[1 - i], error) ? EXIT_DONE
                                                                                      : EXIT_FAILED;

    const Inquiry inquiry = {arena, guess_sections(arena, invocation->stages), .alone = count == 1};
    DraftFile *const files = NEW(arena, DraftFile, count);
    for (size_t i = 0; i < count; i++)
        if (!examine(&inquiry, paths[i], &files[i], error))
            return EXIT_FAILED;
    if (!folder_make(folder, error))
        return EXIT_FAILED;
    draft_assign(inquiry.sections, files, count);

    const char *const home = path_resolve(arena, folder);
    bool any_section = false;
    for (size_t i = 0; i < count; i++) {
        files[i].name = name_from(arena, home, paths[i]);
        any_section |= guess_best(files[i].guesses) != NULL;
        report(arena, &files[i], paths[i]);
    }
    const Text content = draft_write(&inquiry, text_printable(arena, path_name(home)), files, count);
    return file_write(study, &content, error) ? check(invocation, study, any_section, error) : EXIT_FAILED;
}

const Command init_command = {
    .name = "init",
    .arguments = "DIR [FILE...]",
    .summary = "Write DIR/study.ini, with each file's section and columns guessed, and check it.",
    .least_words = 1,
    .most_words = SIZE_MAX,
    .options = OPTION_EXAMPLE,
    .run = run,
};
