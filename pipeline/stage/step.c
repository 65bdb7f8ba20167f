#include "pipeline/stage/step.h"

#include "pipeline/base/file.h"
#include "pipeline/present/view.h"

#include <string.h>

const Schema notes_schema = {
    "notes.csv",
    "What the stage skipped, assumed or doubts, and why.",
    (const Column[]){
        {"level", COLUMN_TEXT, "info, assumed, warning or not_assessed"},
        {"area", COLUMN_TEXT, "the area that the note is about; empty for the whole study"},
        {"note", COLUMN_TEXT, "the note"},
        {0},
    },
};

const char *const note_levels[] = {
    [NOTE_INFO] = "info",
    [NOTE_ASSUMED] = "assumed",
    [NOTE_WARNING] = "warning",
    [NOTE_NOT_ASSESSED] = "not_assessed",
};

const Schema figures_schema = {
    "figures.csv",
    "The stage's figures.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area shown; empty for the whole study"},
        {"kind", COLUMN_TEXT, "the kind of figure"},
        {"file", COLUMN_TEXT, "the SVG file, in the stage's folder"},
        {"table", COLUMN_TEXT, "the table that holds its numbers"},
        {"caption", COLUMN_TEXT, "how to read it"},
        {"alt", COLUMN_TEXT, "what it shows, for those who cannot see it"},
        {0},
    },
};

bool stage_has_figures(const Stage *stage)
{
    return stage->view && stage->view->draw;
}

const char *step_id(Arena *arena, const Stage *stage, StepKind kind)
{
    return kind == STEP_FIGURES ? text_format(arena, "%s-figures", stage->name) : stage->name;
}

static TableRef table_ref(Arena *arena, const Stage *stage, const Schema *schema)
{
    return (TableRef){path_join(arena, stage->name, schema->file), stage, schema};
}

static void add_read(Arena *arena, Step *step, const Stage *stage, const Schema *schema)
{
    for (size_t i = 0; i < step->read_count; i++)
        if (step->reads[i].stage == stage && step->reads[i].schema == schema)
            return;
    *APPEND(arena, TableRef, step->reads, step->read_count) = table_ref(arena, stage, schema);
    names_add(&step->questions, stage->name);
}

TableRef step_find_table(Arena *arena, const Stage *const *stages, const char *path)
{
    const Stage *const stage = stages_find(stages, path_folder(arena, path));
    REQUIRE(stage && stage->writes);
    const Schema *const *schema = stage->writes;
    while (*schema && !text_equal((*schema)->file, path_name(path)))
        schema++;
    REQUIRE(*schema || text_equal(path_name(path), notes_schema.file));
    return (TableRef){path, stage, *schema ? *schema : &notes_schema};
}

static void add_named_reads(const Project *project, Step *step, const char *const *paths)
{
    for (; paths && *paths; paths++) {
        const TableRef table = step_find_table(project->arena, project->stages, *paths);
        add_read(project->arena, step, table.stage, table.schema);
    }
}

static void add_results_of(Arena *arena, Step *step, const Stage *stage)
{
    for (const Schema *const *schema = stage->writes; schema && *schema; schema++)
        add_read(arena, step, stage, *schema);
    add_read(arena, step, stage, &notes_schema);
}

static void add_setting(Arena *arena, Step *step, const char *section, const Setting *setting)
{
    REQUIRE(setting);
    *APPEND(arena, SettingRef, step->settings, step->setting_count) = (SettingRef){section, setting};
}

static void add_section(const Project *project, Step *step, const char *name)
{
    size_t count;
    const Setting *const settings = study_settings(project->study, name, &count);
    for (size_t i = 0; i < count; i++)
        add_setting(project->arena, step, name, &settings[i]);
}

static void add_sections(const Project *project, Step *step, const Section *const *sections)
{
    for (; sections && *sections; sections++) {
        const char *const name = (*sections)->name;
        add_section(project, step, name);
        const Names labels = study_labels(project->arena, project->study, name);
        for (size_t i = 0; i < labels.count; i++) {
            add_section(project, step, text_format(project->arena, "%s %s", name, labels.items[i]));
            names_add(&step->questions, text_format(project->arena, "[%s %s]", name, labels.items[i]));
        }
        /* An empty section of settings is the same as none. */
        if ((*sections)->common)
            names_add(&step->questions, text_format(project->arena, "[%s]", name));
    }
}

static void add_borrowed(const Project *project, Step *step, const char *const *paths)
{
    for (; paths && *paths; paths++) {
        const char *const dot = strchr(*paths, '.');
        REQUIRE(dot);
        const char *const section = text_copy_bytes(project->arena, *paths, (size_t)(dot - *paths));
        if (text_equal(dot + 1, "*"))
            add_section(project, step, section);
        else
            add_setting(project->arena, step, section, study_setting(project->study, section, dot + 1));
    }
}

static void add_everything(const Project *project, Step *step)
{
    add_sections(project, step, stages_sections(project->arena, project->stages));
    for (const Stage *const *stage = project->stages; *stage != step->stage; stage++) {
        add_results_of(project->arena, step, *stage);
        if (project->options.figures && stage_has_figures(*stage))
            add_read(project->arena, step, *stage, &figures_schema);
    }
}

Step step_describe(const Project *project, const Stage *stage, StepKind kind)
{
    Arena *const arena = project->arena;
    Step step = {.stage = stage, .kind = kind, .id = step_id(arena, stage, kind)};
    step.questions = stage_need_names(arena, stage);
    add_named_reads(project, &step, stage->reads);
    if (stage->documents) {
        add_everything(project, &step);
    } else if (stage->enrol) {
        add_sections(project, &step, stages_sections(arena, project->stages));
    } else {
        add_sections(project, &step, stage->sections);
        add_borrowed(project, &step, stage->borrows);
    }

    if (kind == STEP_FIGURES) {
        add_results_of(arena, &step, stage);
        add_named_reads(project, &step, stage->view->reads);
        add_borrowed(project, &step, WORDS("study.figure_areas"));
        *APPEND(arena, TableRef, step.writes, step.write_count) = table_ref(arena, stage, &figures_schema);
        return step;
    }
    for (const Schema *const *schema = stage->writes; schema && *schema; schema++)
        *APPEND(arena, TableRef, step.writes, step.write_count) = table_ref(arena, stage, *schema);
    *APPEND(arena, TableRef, step.writes, step.write_count) = table_ref(arena, stage, &notes_schema);
    return step;
}

Names step_outputs(Arena *arena, const Step *step)
{
    Names outputs = {.arena = arena};
    for (size_t i = 0; i < step->write_count; i++)
        names_add(&outputs, step->writes[i].path);
    for (const char *const *document = step->stage->documents; document && *document; document++)
        names_add(&outputs, *document);
    return outputs;
}
