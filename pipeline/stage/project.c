#include "pipeline/stage/project.h"

#include "pipeline/base/file.h"

#include <string.h>

const Stage *stages_find(const Stage *const *stages, const char *name)
{
    while (*stages && !text_equal((*stages)->name, name))
        stages++;
    return *stages;
}

const Section *const *stages_sections(Arena *arena, const Stage *const *stages)
{
    const Section **sections = NULL;
    size_t count = 0;
    *APPEND(arena, const Section *, sections, count) = &study_section;
    for (; *stages; stages++)
        for (const Section *const *section = (*stages)->sections; section && *section; section++)
            *APPEND(arena, const Section *, sections, count) = *section;
    *APPEND(arena, const Section *, sections, count) = NULL;
    return sections;
}

static void add_alternatives(const char *need, Names *names)
{
    char *rest = text_copy(names->arena, need);
    for (const char *name; (name = strsep(&rest, "|"));)
        names_add(names, name);
}

Names stage_need_names(Arena *arena, const Stage *stage)
{
    Names names = {.arena = arena};
    for (const char *const *need = stage->needs; need && *need; need++)
        add_alternatives(*need, &names);
    return names;
}

bool project_has(const Project *project, const char *name)
{
    if (name[0] == '[')
        return study_has_section(project->study, text_copy_bytes(project->arena, name + 1, strlen(name) - 2));
    return stages_find(project->active, name) != NULL;
}

/* The first entry of `needs` that does not hold, or NULL. */
static const char *unmet_need(const Project *project, const Stage *stage)
{
    for (const char *const *need = stage->needs; need && *need; need++) {
        Names names = {.arena = project->arena};
        add_alternatives(*need, &names);
        bool met = false;
        for (size_t i = 0; i < names.count; i++)
            met = met || project_has(project, names.items[i]);
        if (!met)
            return *need;
    }
    return NULL;
}

const char *project_lack(const Project *project, const Stage *stage)
{
    Names wanted = {.arena = project->arena};
    Text sections = {.arena = project->arena};
    names_add(&wanted, stage->name);
    for (size_t i = 0; i < wanted.count; i++) {
        const Stage *const lacking = stages_find(project->stages, wanted.items[i]);
        const char *const need = lacking ? unmet_need(project, lacking) : NULL;
        if (need)
            add_alternatives(need, &wanted);
        if (wanted.items[i][0] == '[')
            text_add_format(&sections, "%s%s", sections.length ? " or " : "", wanted.items[i]);
    }
    return text_string(&sections);
}

bool project_open(Arena *arena, const Stage *const *stages, const RunOptions *options, Project *project,
                  Error *error)
{
    size_t total = 0, count = 0;
    while (stages[total])
        total++;
    *project = (Project){arena, *options, NULL, stages, NEW(arena, const Stage *, total + 1)};
    const StudySource source = {options->study, stages_sections(arena, stages), options->overrides,
                                options->override_count, options->stock};
    if (!study_load(arena, &source, &project->study, error))
        return false;
    project->roster.keys.arena = arena;
    project->is_region = study_setting(project->study, "study", "stocks")->given;
    for (size_t i = 0; i < total; i++) {
        if (stages[i]->regional == project->is_region && !unmet_need(project, stages[i]))
            project->active[count++] = stages[i];
        for (const Section *const *section = stages[i]->sections; section && *section; section++)
            if (stages[i]->regional && !project->is_region &&
                study_has_section(project->study, (*section)->name))
                return FAIL_AT(error, options->study, 0,
                               "[%s] is for a study of many stocks. Add \"stocks = *\" to [study], or remove "
                               "the section.",
                               (*section)->name);
    }
    if (!count || project->active[0]->documents)
        return FAIL_AT(
            error, options->study, 0,
            "the study names no data. Add an input section with a line \"file = ...\"; `esox help` "
            "lists them.");
    return true;
}

const char *project_path(const Project *project, const char *name)
{
    return path_join(project->arena, project->options.folder, name);
}
