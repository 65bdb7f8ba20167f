#include "pipeline/base/program.h"

#include "pipeline/base/file.h"

#include <stdlib.h>
#include <unistd.h>

static const char home_variable[] = "ESOX_PORTABLE";

/* The archive's folder, or NULL. */
static const char *home;

static struct {
    const char *variable, *folder;
    char *before; /* "VARIABLE=value" as the user had it, or NULL */
} redirected[] = {{"GCONV_PATH", "lib/gconv"}, {"LOCPATH", "lib/locale"}};

void program_begin(void)
{
    static Arena arena;
    const char *const given = getenv(home_variable);
    home = given ? path_resolve(&arena, given) : NULL;
    unsetenv(home_variable);
    for (size_t i = 0; home && i < COUNT_OF(redirected); i++) {
        const char *const variable = redirected[i].variable, *const value = getenv(variable);
        redirected[i].before = value ? text_format(&arena, "%s=%s", variable, value) : NULL;
        setenv(variable, path_join(&arena, home, redirected[i].folder), 1);
    }
}

/* In an archive, /proc/self/exe is the loader. */
const char *program_path(Arena *arena)
{
    return path_resolve(arena, home ? path_join(arena, home, "bin/esox") : "/proc/self/exe");
}

char *const *program_environment_for_others(Arena *arena)
{
    if (!home)
        return environ;
    char **entries = NULL;
    size_t count = 0;
    for (char *const *entry = environ; *entry; entry++) {
        char *kept = *entry;
        for (size_t i = 0; i < COUNT_OF(redirected); i++)
            if (text_starts_with(*entry, text_format(arena, "%s=", redirected[i].variable)))
                kept = redirected[i].before;
        if (kept)
            *APPEND(arena, char *, entries, count) = kept;
    }
    *APPEND(arena, char *, entries, count) = NULL;
    return entries;
}
