/* esox check: the stages that read or screen the input files run in memory, and nothing is written. */
#include "pipeline/commands/shared.h"

#include "pipeline/plan/stocks.h"

#include <stdio.h>

typedef struct Checking {
    const Project *project;
    Products made;
    Names unchecked; /* stages that failed, or follow one that did */
    size_t errors, warnings;
} Checking;

static bool reads_input(const Stage *stage)
{
    for (const Section *const *section = stage->sections; section && *section; section++)
        if ((*section)->common)
            return true;
    return false;
}

static bool is_needed(const Project *project, const Stage *const *stage)
{
    if (reads_input(*stage) || (*stage)->checks)
        return true;
    const char *const folder = text_format(project->arena, "%s/", (*stage)->name);
    for (const Stage *const *later = stage + 1; *later; later++)
        for (const char *const *path = (*later)->reads; (*later)->checks && path && *path; path++)
            if (text_starts_with(*path, folder))
                return true;
    return false;
}

static bool names_files(const Project *project, const Stage *stage)
{
    for (const Section *const *section = stage->sections; stage->check_files && *section; section++)
        for (const Key *key = (*section)->keys; key->name; key++)
            if (key->type == KEY_FILES && study_setting(project->study, (*section)->name, key->name)->count)
                return true;
    return false;
}

static const char *failed_source(const Checking *checking, const Step *step)
{
    for (size_t i = 0; i < step->read_count; i++)
        if (names_has(&checking->unchecked, step->reads[i].stage->name))
            return step->reads[i].stage->name;
    return NULL;
}

static const char *whose(const Checking *checking, const Stage *stage)
{
    const char *const stock = checking->project->options.stock.name;
    return stock ? text_format(checking->project->arena, "%s: %s",
                               text_printable(checking->project->arena, stock), stage->name)
                 : stage->name;
}

/* Of a region's stocks only the warnings are printed. */
static bool keep_results(Checking *checking, Job *job, Error *error)
{
    Arena *const arena = checking->project->arena;
    const Step *const step = job_step(job);
    const Products products = job_finish(job);
    for (size_t i = 0; i < products.count; i++)
        *APPEND(arena, Product, checking->made.items, checking->made.count) = products.items[i];

    const Table *notes;
    const Product *const last = &products.items[products.count - 1];
    if (!table_read(arena, last->path, &last->content, &notes_schema, &notes, error))
        return false;
    if (checking->project->options.stock.name) {
        checking->warnings += command_print_warnings(arena, whose(checking, step->stage), notes, SIZE_MAX);
        return true;
    }
    printf("  %-20s %s\n", step->id, step->stage->checks ? "done" : "read");
    for (size_t row = 0; row < table_rows(notes); row++) {
        const char *const area = table_text(notes, row, "area");
        if (!text_equal(table_text(notes, row, "level"), note_levels[NOTE_WARNING]))
            printf("      %s%s%s\n", text_printable(arena, area), *area ? ": " : "",
                   table_text(notes, row, "note"));
    }
    checking->warnings += command_print_warnings(arena, step->stage->name, notes, SIZE_MAX);
    return true;
}

static void check_stage(Checking *checking, const Stage *stage)
{
    const Step step = step_describe(checking->project, stage, STEP_TABLES);
    const char *const source = stage->check_files ? NULL : failed_source(checking, &step);
    if (source) {
        printf("  %-20s not checked, since it needs %s\n", whose(checking, stage), source);
        names_add(&checking->unchecked, stage->name);
        return;
    }
    Error error;
    Job *const job = job_open(checking->project, &step, &error);
    const bool is_read =
        stage->check_files ? stage->check_files(job) : job_load(job, &checking->made) && stage->run(job);
    if (is_read && keep_results(checking, job, &error))
        return;
    fflush(stdout);
    fprintf(stderr, "error: %s: %s\n", whose(checking, stage),
            text_printable(checking->project->arena, error.message));
    names_add(&checking->unchecked, stage->name);
    checking->errors++;
}

static Checking check_project(const Project *project)
{
    Checking checking = {.project = project, .unchecked.arena = project->arena};
    for (const Stage *const *stage = project->active; *stage; stage++)
        if (is_needed(project, stage) || names_files(project, *stage))
            check_stage(&checking, *stage);
    return checking;
}

static void check_stock(Checking *region, const Member *member)
{
    Arena scratch = {0};
    const RunOptions options = stocks_options(&scratch, region->project, member);
    const char *const name = text_printable(&scratch, member->scope.name);
    Project stock;
    Error error;
    if (project_open(&scratch, region->project->stages, &options, &stock, &error)) {
        const Checking checking = check_project(&stock);
        printf("  %-20s %s\n", name, checking.errors ? "failed" : "read");
        region->errors += checking.errors;
        region->warnings += checking.warnings;
    } else {
        fflush(stdout);
        fprintf(stderr, "error: %s: %s\n", name, text_printable(&scratch, error.message));
        region->errors++;
    }
    arena_free(&scratch);
}

static Exit run(const Invocation *invocation, Error *error)
{
    const RunOptions options = command_options(invocation, invocation->words[0]);
    Project project;
    if (!project_open(invocation->arena, invocation->stages, &options, &project, error) ||
        !stocks_enrol(&project, error))
        return EXIT_FAILED;
    Checking checking = check_project(&project);
    for (size_t i = 0; i < project.roster.count; i++)
        check_stock(&checking, &project.roster.members[i]);
    printf("%zu error%s, %zu warning%s.\n", checking.errors, text_plural(checking.errors), checking.warnings,
           text_plural(checking.warnings));
    return checking.errors ? EXIT_FAILED : EXIT_DONE;
}

const Command check_command = {
    .name = "check",
    .arguments = "STUDY",
    .summary = "Read the study and every input, and report problems. Nothing is analysed or written.",
    .least_words = 1,
    .most_words = 1,
    .options = OPTION_SET,
    .run = run,
};
