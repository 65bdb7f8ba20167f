#include "pipeline/plan/make.h"

#include "pipeline/base/process.h"
#include "pipeline/plan/record.h"

#include <errno.h>
#include <fcntl.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool make_lock_folder(const Project *project, Error *error)
{
    int held;
    return folder_lock(
        project_path(project, PLAN_FOLDER),
        text_format(project->arena, "Waiting for another run in %s to end.", project->options.folder), &held,
        error);
}

/* After a stage has said what is wrong, these lines of make's only distract. */
static bool is_noise(const char *line)
{
    return text_starts_with(line, "make: ") &&
           (text_ends_with(line, "] Error 1\n") || strstr(line, "Waiting for unfinished jobs") ||
            strstr(line, "not remade because of errors"));
}

static void pass_on_errors(int descriptor)
{
    FILE *const errors = fdopen(descriptor, "r");
    REQUIRE(errors);
    char line[2 * ERROR_SIZE];
    while (fgets(line, sizeof line, errors))
        if (!is_noise(line))
            fputs(line, stderr);
    fclose(errors);
}

static void prepare_environment(void)
{
    /* A make that called us must not steer this one. */
    static const char *const inherited[] = {"MAKEFLAGS", "GNUMAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEFILES"};
    for (size_t i = 0; i < COUNT_OF(inherited); i++)
        unsetenv(inherited[i]);
    setenv("LC_ALL", "C", 1);
}

bool make_run(const Project *project, const char *const *goals, size_t count, size_t jobs, Error *error)
{
    const size_t cores = (size_t)omp_get_num_procs(),
                 placed = project->options.launcher ? project->options.parts : 0;
    if (!jobs)
        jobs = placed > cores ? placed : cores;
    const char *const fixed[] = {"make",
                                 "-f",
                                 "Makefile",
                                 "--silent",
                                 text_format(project->arena, "-j%zu", jobs),
                                 project->options.parts ? "--keep-going" : "--no-keep-going",
                                 "PLANNED=1"};
    const char **const arguments = NEW(project->arena, const char *, COUNT_OF(fixed) + count + 1);
    for (size_t i = 0; i < COUNT_OF(fixed) + count; i++)
        arguments[i] = i < COUNT_OF(fixed) ? fixed[i] : goals[i - COUNT_OF(fixed)];
    prepare_environment();
    /* With one job there is no job server to hold the threads back. A placed job has cores of its own. */
    if (jobs == 1 && !placed)
        setenv("OMP_NUM_THREADS", "1", 0);

    int errors[2];
    if (pipe2(errors, O_CLOEXEC) != 0)
        return FAIL(error, "make cannot be started (%s).", strerror(errno));
    pid_t process;
    fflush(stdout);
    const Streams streams = {STDIN_FILENO, STDOUT_FILENO, errors[1]};
    const bool started = process_start(arguments, project->options.folder, streams, &process, error);
    close(errors[1]);
    pass_on_errors(errors[0]);
    if (!started)
        return FAIL(error,
                    "%s Install GNU make 4.3 or later (Debian: apt install make; without root: conda install "
                    "-c conda-forge make).",
                    error->message);
    const int status = process_wait(process).status;
    error->message[0] = '\0';
    if (status > 128)
        return FAIL(
            error, "the run was stopped. Its finished stages are kept, and the next run goes on from there.");
    return status == 0;
}

/* The first error of a stage, or else the last word of make or of a crash. Warnings are passed on. */
static const char *sift_errors(const Project *project, const Text *errors)
{
    static const char mark[] = "esox: ";
    const char *first = NULL, *other = "a stage ended without a word.";
    char *rest = text_copy(project->arena, text_string(errors));
    for (const char *line; (line = strsep(&rest, "\n"));)
        if (text_starts_with(line, "warning: "))
            fprintf(stderr, "warning: %s: %s\n", text_printable(project->arena, project->options.stock.name),
                    strchr(line, ' ') + 1);
        else if (!first && text_starts_with(line, mark))
            first = line + strlen(mark);
        else if (*line && !strstr(line, "not remade"))
            other = line;
    return first ? first : other;
}

bool make_run_stock(const Project *project, const char *const *goals, size_t count, const char **failure,
                    Error *error)
{
    Arena *const arena = project->arena;
    const char *const fixed[] = {"make", "-f", "Makefile", "--silent", "--keep-going", "PLANNED=1"};
    const char **const arguments = NEW(arena, const char *, COUNT_OF(fixed) + count + 2);
    for (size_t i = 0; i < COUNT_OF(fixed) + count; i++)
        arguments[i] = i < COUNT_OF(fixed) ? fixed[i] : goals[i - COUNT_OF(fixed)];
    if (!getenv("MAKEFLAGS"))
        arguments[COUNT_OF(fixed) + count] = text_format(arena, "-j%d", omp_get_num_procs());
    Text lines = {.arena = arena}, errors = {.arena = arena};
    ProcessEnd end;
    if (!process_run(arguments, project->options.folder, &(Text){.arena = arena}, &lines, &errors, &end,
                     error))
        return false;
    const char *const first = sift_errors(project, &errors);
    *failure = end.status ? first : NULL;
    return end.status <= 128 || FAIL(error, "the run of %s was stopped.", project->options.stock.name);
}
