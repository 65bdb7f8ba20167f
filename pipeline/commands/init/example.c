#include "pipeline/commands/init/example.h"

#include "pipeline/base/assets.h"
#include "pipeline/base/file.h"

#include <stdio.h>
#include <string.h>

typedef struct Example {
    const char *name; /* of its study in configs/ and its folder in data/ */
    const char *what;
    const char *with[2]; /* the names of other studies and data that come along */
} Example;

static const Example examples[] = {
    {"lagoons", "the simulated example", {"coast", "pike-growth"}},
    {"coast", "the simulated region"},
    {"kilka", "the study of the Caspian kilka"},
    {"anzali", "the study of the Anzali pike"},
};

Names example_names(Arena *arena)
{
    Names names = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        names_add(&names, examples[i].name);
    return names;
}

/* The example's own data move up into data/. */
static const char *within_data(const Example *example, const char *path)
{
    const size_t length = strlen(example->name);
    return text_starts_with(path, example->name) && path[length] == '/' ? path + length + 1 : path;
}

/* NULL for an asset that is no part of the example. */
static const char *place_of(Arena *arena, const Example *example, const char *folder, const Asset *asset)
{
    const char *const names[] = {example->name, example->with[0], example->with[1]};
    for (size_t i = 0; i < COUNT_OF(names) && names[i]; i++) {
        if (text_equal(asset->path, text_format(arena, "configs/%s.ini", names[i])))
            return path_join(arena, folder, i ? path_name(asset->path) : "study.ini");
        if (text_starts_with(asset->path, text_format(arena, "data/%s/", names[i])))
            return path_join(arena, folder,
                             path_join(arena, "data", within_data(example, asset->path + strlen("data/"))));
    }
    return NULL;
}

/* In the project the study is beside data/, and here above it. */
static Text content_of(Arena *arena, const Example *example, const Asset *asset)
{
    Text content = {.arena = arena};
    const char *rest = asset->content;
    for (const char *found; text_starts_with(asset->path, "configs/") && (found = strstr(rest, "data/"));
         rest = within_data(example, found + strlen("data/"))) {
        const bool climbs = found - rest >= 3 && text_starts_with(found - 3, "../");
        text_add_bytes(&content, rest, (size_t)(found - rest) - (climbs ? 3 : 0));
        text_add(&content, "data/");
    }
    text_add(&content, rest);
    return content;
}

bool example_write(Arena *arena, const char *name, const char *folder, Error *error)
{
    const Example *example = examples;
    while (!text_equal(example->name, name)) {
        example++;
        REQUIRE(example < examples + COUNT_OF(examples));
    }
    for (const Asset *asset = assets; asset->path; asset++) {
        const char *const path = place_of(arena, example, folder, asset);
        if (path && file_exists(path))
            return FAIL_AT(error, path, 0, "is there already. Remove it, or name another folder.");
    }
    for (const Asset *asset = assets; asset->path; asset++) {
        const char *const path = place_of(arena, example, folder, asset);
        const Text content = content_of(arena, example, asset);
        if (path && (!folder_make(path_folder(arena, path), error) || !file_write(path, &content, error)))
            return false;
    }
    printf("Wrote %s. Next: esox run %s\n", example->what, path_join(arena, folder, "study.ini"));
    return true;
}
