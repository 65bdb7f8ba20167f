#include "pipeline/base/process.h"

#include "pipeline/base/program.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

bool process_start(const char *const *arguments, const char *folder, Streams streams, pid_t *process,
                   Error *error)
{
    Arena arena = {0};
    size_t count = 0;
    while (arguments[count])
        count++;
    char **const copies = NEW(&arena, char *, count + 1);
    for (size_t i = 0; i < count; i++)
        copies[i] = text_copy(&arena, arguments[i]);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const int descriptors[] = {streams.in, streams.out, streams.err};
    for (int stream = 0; stream < 3; stream++)
        if (descriptors[stream] != stream)
            posix_spawn_file_actions_adddup2(&actions, descriptors[stream], stream);
    if (folder)
        posix_spawn_file_actions_addchdir_np(&actions, folder);
    REQUIRE(count > 0);
    const int problem =
        posix_spawnp(process, arguments[0], &actions, NULL, copies, program_environment_for_others(&arena));
    posix_spawn_file_actions_destroy(&actions);
    arena_free(&arena);
    return !problem || FAIL(error, "%s cannot be started (%s).", arguments[0], strerror(problem));
}

ProcessEnd process_wait(pid_t process)
{
    int status = 0;
    struct rusage usage = {0};
    while (wait4(process, &status, 0, &usage) < 0)
        if (errno != EINTR)
            return (ProcessEnd){.status = 1};
    return (ProcessEnd){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                        (double)usage.ru_maxrss / 1024};
}

static void read_back(int descriptor, Text *text)
{
    char chunk[1 << 16];
    lseek(descriptor, 0, SEEK_SET);
    for (ssize_t got; (got = read(descriptor, chunk, sizeof chunk)) > 0;)
        text_add_bytes(text, chunk, (size_t)got);
}

/* The streams are files in memory: unlike pipes, they cannot fill up and block either side. */
bool process_run(const char *const *arguments, const char *folder, const Text *input, Text *out, Text *err,
                 ProcessEnd *end, Error *error)
{
    const Streams streams = {memfd_create("in", MFD_CLOEXEC), memfd_create("out", MFD_CLOEXEC),
                             memfd_create("err", MFD_CLOEXEC)};
    bool started = streams.in >= 0 && streams.out >= 0 && streams.err >= 0 &&
                   pwrite(streams.in, text_string(input), input->length, 0) == (ssize_t)input->length;
    if (!started)
        error_describe(error, NULL, 0, "%s cannot be started (%s).", arguments[0], strerror(errno));
    pid_t process = 0;
    started = started && process_start(arguments, folder, streams, &process, error);
    if (started) {
        *end = process_wait(process);
        read_back(streams.out, out);
        read_back(streams.err, err);
    }
    close(streams.in);
    close(streams.out);
    close(streams.err);
    return started;
}

bool process_available(const char *name)
{
    Arena arena = {0};
    const char *const path = getenv("PATH");
    char *rest = text_copy(&arena, path ? path : "/usr/bin:/bin");
    bool found = false;
    for (const char *folder; !found && (folder = strsep(&rest, ":"));)
        found = access(text_format(&arena, "%s/%s", *folder ? folder : ".", name), X_OK) == 0;
    arena_free(&arena);
    return found;
}

double process_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
