#include "pipeline/plan/part_files.h"

#include <dirent.h>
#include <stdio.h>
#include <string.h>

const char *part_file_name(Arena *arena, const Step *step, const char *part)
{
    return text_format(arena, PLAN_FOLDER "/%s.%s.part", step->id, part);
}

size_t part_count(const Project *project, const Step *step)
{
    return step->kind == STEP_TABLES && step->stage->divisible ? project->options.parts : 0;
}

static const char *path_of(const Project *project, const Step *step, size_t part)
{
    return project_path(project,
                        part_file_name(project->arena, step, text_format(project->arena, "%zu", part)));
}

static const char *label_of(const Project *project, size_t part)
{
    return text_format(project->arena, "part %zu of %zu", part, project->options.parts);
}

bool part_file_read(const Project *project, const Step *step, const Text *record, size_t part, Text *results)
{
    return record_read_results(path_of(project, step, part), label_of(project, part), record, results);
}

bool part_file_write(const Project *project, const Step *step, const Text *record, size_t part,
                     const Text *results, Error *error)
{
    return record_write_results(path_of(project, step, part), label_of(project, part), record, results,
                                error);
}

void part_files_remove(const Project *project, const Step *step)
{
    const char *const path = project_path(project, PLAN_FOLDER);
    const char *const start = text_format(project->arena, "%s.", step->id);
    DIR *const folder = step->stage->divisible ? opendir(path) : NULL;
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (!text_starts_with(entry->d_name, start))
            continue;
        const char *const number = entry->d_name + strlen(start);
        const char *const rest = number + strspn(number, "0123456789");
        if (rest > number && (text_equal(rest, ".part") || text_equal(rest, ".part.partial")))
            remove(path_join(project->arena, path, entry->d_name));
    }
    closedir(folder);
}
