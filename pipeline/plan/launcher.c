#include "pipeline/plan/launcher.h"

#include "pipeline/base/process.h"
#include "pipeline/base/program.h"
#include "pipeline/plan/part_files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool launcher_parse(Arena *arena, const char *command, Launcher *launcher, Error *error)
{
    *launcher = (Launcher){0};
    for (const char *at = command; *(at += strspn(at, " \t"));) {
        Text word = {.arena = arena};
        char quote = 0;
        for (; *at && (quote || !strchr(" \t", *at)); at++)
            if (*at == quote)
                quote = 0;
            else if (!quote && strchr("'\"", *at))
                quote = *at;
            else
                text_add_char(&word, *at);
        if (quote)
            return FAIL(error, "--launcher: a quote is never closed. Close it.");
        *APPEND(arena, const char *, launcher->words, launcher->count) = text_string(&word);
    }
    return launcher->count || FAIL(error, "--launcher needs a command, as in --launcher 'srun -n1'.");
}

/* Runs this program under the launcher with `words`. `what` is for errors. */
static bool place(const Project *project, const char *const *words, size_t count, const char *what,
                  Error *error)
{
    Arena *const arena = project->arena;
    const char *const program = program_path(arena);
    Launcher launcher;
    REQUIRE(program);
    if (!launcher_parse(arena, project->options.launcher, &launcher, error))
        return false;
    *APPEND(arena, const char *, launcher.words, launcher.count) = program;
    for (size_t i = 0; i <= count; i++)
        *APPEND(arena, const char *, launcher.words, launcher.count) = i < count ? words[i] : NULL;

    /* There the job has the cores that the cluster gives it, not those of this make. */
    unsetenv("MAKEFLAGS");
    pid_t process;
    if (!process_start(launcher.words, NULL, (Streams){STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}, &process,
                       error))
        return FAIL(error, "%s Check --launcher.", error->message);
    const int status = process_wait(process).status;
    return !status ||
           FAIL(error, "%s ended with status %d. Run again: the parts that finished are kept.", what, status);
}

static bool check_result(const Project *project, const char *file, const char *what, Error *error)
{
    return file_exists(project_path(project, file)) ||
           FAIL(error,
                "%s left no result. The launcher must wait for its command, as srun does, on a "
                "machine that shares this folder.",
                what);
}

bool launcher_run(const Project *project, const Stage *stage, size_t part, Error *error)
{
    Arena *const arena = project->arena;
    const char *const number = text_format(arena, "%zu", part);
    const char *const folder = path_resolve(arena, project->options.folder);
    const char *const words[] = {"stage", stage->name, "-o", folder, "--part", number};
    const char *const what = text_format(arena, "part %zu of %s", part, stage->name);
    const Step step = step_describe(project, stage, STEP_TABLES);
    REQUIRE(folder);
    return place(project, words, COUNT_OF(words), what, error) &&
           check_result(project, part_file_name(arena, &step, number), what, error);
}

bool launcher_run_stock(const Project *project, const Member *member, const char *const *goals, size_t count,
                        Error *error)
{
    Arena *const arena = project->arena;
    const char *const fixed[] = {"stock", member->id, "-o", path_resolve(arena, project->options.folder)};
    const char **const words = NEW(arena, const char *, COUNT_OF(fixed) + count);
    REQUIRE(fixed[3]);
    for (size_t i = 0; i < COUNT_OF(fixed) + count; i++)
        words[i] = i < COUNT_OF(fixed) ? fixed[i] : goals[i - COUNT_OF(fixed)];
    return place(project, words, COUNT_OF(fixed) + count, member->scope.name, error) &&
           (count || check_result(project, record_stock_name(arena, member->id), member->scope.name, error));
}
