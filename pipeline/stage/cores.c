#include "pipeline/stage/cores.h"

#include "pipeline/base/text.h"

#include <fcntl.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_TOKENS = 1024
};

/* make's job server is a pipe with one byte, a token, for each idle slot. */
static struct {
    int pipe;
    size_t wanted, held;
    char tokens[MOST_TOKENS];
} server = {.pipe = -1};

static bool binds_threads(const char *entry)
{
    return text_starts_with(entry, "OMP_PROC_BIND=") || text_starts_with(entry, "OMP_PLACES=") ||
           text_starts_with(entry, "GOMP_CPU_AFFINITY=");
}

/* With any of these set, OpenMP's library pins the first thread to the first place as it loads. Every stage
 * would sit on that one core, and make and gnuplot would inherit it. So they are dropped before any library
 * starts, which is also too early for unsetenv. */
static void drop_binding(int count, char **arguments, char **environment)
{
    (void)count;
    (void)arguments;
    char **kept = environment;
    for (; *environment; environment++)
        if (!binds_threads(*environment))
            *kept++ = *environment;
    *kept = NULL;
}

__attribute__((used,
               section(".preinit_array"))) static void (*const before_libraries)(int, char **,
                                                                                 char **) = drop_binding;

/* make 4.3 passes "R,W", two descriptors, and make 4.4 "fifo:PATH". Either is opened anew, so that reading
 * without waiting does not change how make itself reads. */
static int open_server(const char *address)
{
    Arena arena = {0};
    const char *const path =
        text_starts_with(address, "fifo:")
            ? text_copy_bytes(&arena, address + 5, strcspn(address + 5, " "))
            : text_format(&arena, "/proc/self/fd/%.*s", (int)strspn(address, "0123456789"), address);
    struct stat status;
    const bool is_pipe = stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
    const int descriptor = is_pipe ? open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC) : -1;
    arena_free(&arena);
    return descriptor;
}

void cores_begin(void)
{
    static const char option[] = "--jobserver-auth=";
    const char *const flags = getenv("MAKEFLAGS");
    const char *const found = flags ? strstr(flags, option) : NULL;
    if (!found)
        return;
    const size_t more_threads = (size_t)omp_get_max_threads() - 1;
    server.wanted = more_threads < MOST_TOKENS ? more_threads : MOST_TOKENS;
    server.pipe = open_server(found + strlen(option));
    omp_set_num_threads(1);
    cores_borrow();
}

void cores_borrow(void)
{
    if (omp_get_level() > 0 || server.pipe < 0 || server.held == server.wanted)
        return;
    const ssize_t got = read(server.pipe, server.tokens + server.held, server.wanted - server.held);
    if (got > 0) {
        server.held += (size_t)got;
        omp_set_num_threads((int)server.held + 1);
    }
}

void cores_return(void)
{
    if (server.pipe < 0)
        return;
    /* If this fails, make goes on with fewer slots and says so itself. */
    if (write(server.pipe, server.tokens, server.held) >= 0)
        server.held = 0;
    close(server.pipe);
    server.pipe = -1;
}
