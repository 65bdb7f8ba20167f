#include "pipeline/commands/init/example.h"

#include "pipeline/base/assets.h"
#include "pipeline/base/file.h"

#include <stdio.h>
#include <string.h>

static const char study_asset[] = "configs/lagoons.ini";

/* The example's own data move up into data/. */
static const char *within_data(const char *path)
{
    return text_starts_with(path, "lagoons/") ? path + strlen("lagoons/") : path;
}

/* NULL for an asset that is no part of the example. */
static const char *place_of(Arena *arena, const char *folder, const Asset *asset)
{
    if (text_equal(asset->path, study_asset))
        return path_join(arena, folder, "study.ini");
    if (text_starts_with(asset->path, "configs/"))
        return path_join(arena, folder, path_name(asset->path));
    if (!text_starts_with(asset->path, "data/"))
        return NULL;
    return path_join(arena, folder, path_join(arena, "data", within_data(asset->path + strlen("data/"))));
}

/* In the project the study is beside data/, and here above it. */
static Text content_of(Arena *arena, const Asset *asset)
{
    Text content = {.arena = arena};
    const char *rest = asset->content;
    for (const char *found; text_starts_with(asset->path, "configs/") && (found = strstr(rest, "data/"));
         rest = within_data(found + strlen("data/"))) {
        const bool climbs = found - rest >= 3 && text_starts_with(found - 3, "../");
        text_add_bytes(&content, rest, (size_t)(found - rest) - (climbs ? 3 : 0));
        text_add(&content, "data/");
    }
    text_add(&content, rest);
    return content;
}

bool example_write(Arena *arena, const char *folder, Error *error)
{
    for (const Asset *asset = assets; asset->path; asset++) {
        const char *const path = place_of(arena, folder, asset);
        if (path && file_exists(path))
            return FAIL_AT(error, path, 0, "is there already. Remove it, or name another folder.");
    }
    for (const Asset *asset = assets; asset->path; asset++) {
        const char *const path = place_of(arena, folder, asset);
        const Text content = content_of(arena, asset);
        if (path && (!folder_make(path_folder(arena, path), error) || !file_write(path, &content, error)))
            return false;
    }
    printf("Wrote the simulated example. Next: esox run %s\n", path_join(arena, folder, "study.ini"));
    return true;
}
