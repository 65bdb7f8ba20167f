#include "pipeline/plan/stocks.h"

#include "pipeline/plan/commit.h"
#include "pipeline/plan/common_steps.h"
#include "pipeline/plan/options.h"

#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const Schema list_schema = {
    .file = PLAN_FOLDER "/stocks.csv",
    .columns = (const Column[]){{"stock"}, {"folder"}, {"id"}, {0}},
};

static const Schema outcome_schema = {
    .file = "outcome",
    .columns = (const Column[]){{"results"}, {"failure"}, {0}},
};

bool stocks_enrol(Project *project, Error *error)
{
    for (const Stage *const *stage = project->active; *stage; stage++) {
        if (!(*stage)->enrol)
            continue;
        const Step step = step_describe(project, *stage, STEP_TABLES);
        if (!(*stage)->enrol(job_open(project, &step, error), &project->roster))
            return false;
    }
    return true;
}

/* Folders and ids come from the names again, so an edited list leads nowhere outside the folder. */
Roster stocks_load(Arena *arena, const char *folder)
{
    Roster roster = {.keys.arena = arena};
    const Table *list;
    Error ignored;
    if (table_load(arena, path_join(arena, folder, list_schema.file), &list_schema, &list, &ignored))
        for (size_t row = 0; row < table_rows(list); row++)
            roster_add(&roster, table_text(list, row, "stock"));
    return roster;
}

RunOptions stocks_options(Arena *arena, const Project *region, const Member *member)
{
    RunOptions options = region->options;
    options.folder = path_join(arena, path_join(arena, options.folder, STOCKS_FOLDER), member->folder);
    options.parts = 0;
    options.launcher = NULL;
    options.stock = member->scope;
    return options;
}

static const char *outcome_path(Arena *arena, const Project *region, const Member *member)
{
    return path_join(arena, region->options.folder, record_stock_name(arena, member->id));
}

static void withdraw(const Project *region, const Member *member)
{
    static const char *const frame[] = {"Makefile", PLAN_FOLDER "/program", PLAN_FOLDER "/options.csv"};
    Arena scratch = {0};
    const Project stock = {&scratch, stocks_options(&scratch, region, member)};
    remove(outcome_path(&scratch, region, member));
    for (const Stage *const *stage = region->stages; *stage; stage++) {
        commit_remove_step(&stock, *stage, STEP_FIGURES);
        commit_remove_step(&stock, *stage, STEP_TABLES);
    }
    for (size_t i = 0; i < COUNT_OF(frame); i++)
        remove(project_path(&stock, frame[i]));
    rmdir(project_path(&stock, PLAN_FOLDER));
    rmdir(stock.options.folder);
    rmdir(path_folder(&scratch, stock.options.folder));
    arena_free(&scratch);
}

static bool prepare(const Project *region, const Member *member, bool is_due, Error *error)
{
    Arena scratch = {0};
    const RunOptions options = stocks_options(&scratch, region, member);
    if (is_due)
        remove(outcome_path(&scratch, region, member));
    const bool done = folder_make(path_join(&scratch, options.folder, PLAN_FOLDER), error) &&
                      options_save(&scratch, &options, error);
    arena_free(&scratch);
    return done;
}

bool stocks_apply(const Project *region, const char *const *reasons, Error *error)
{
    const Roster earlier = stocks_load(region->arena, region->options.folder);
    for (size_t i = 0; i < earlier.count; i++)
        if (!roster_find(&region->roster, earlier.members[i].scope.name))
            withdraw(region, &earlier.members[i]);
    const char *const path = project_path(region, list_schema.file);
    if (!region->is_region) {
        if (remove(path) == 0)
            common_steps_remove(region);
        return true;
    }
    Writer list = writer_begin(region->arena, &list_schema, NULL, 0);
    bool any_due = false;
    for (size_t i = 0; i < region->roster.count; i++) {
        const Member *const member = &region->roster.members[i];
        put_text(&list, member->scope.name);
        put_text(&list, member->folder);
        put_text(&list, member->id);
        put_end(&list);
        any_due = any_due || reasons[i];
    }
    /* Its date is the start of the run, for stocks_finished. */
    bool done = (any_due ? file_write : file_update)(path, &list.content, error);
    for (size_t i = 0; done && i < region->roster.count; i++)
        done = prepare(region, &region->roster.members[i], reasons[i], error);
    return done;
}

StockOutcome stocks_outcome(Arena *arena, const Project *region, const Member *member)
{
    const Table *table;
    Error ignored;
    if (!table_load(arena, outcome_path(arena, region, member), &outcome_schema, &table, &ignored) ||
        !table_rows(table))
        return (StockOutcome){0};
    const char *const failure = table_text(table, 0, "failure");
    return (StockOutcome){table_text(table, 0, "results"), *failure ? failure : NULL};
}

bool stocks_save_outcome(const Project *region, const Member *member, StockOutcome outcome, Error *error)
{
    Writer writer = writer_begin(region->arena, &outcome_schema, NULL, 0);
    put_text(&writer, outcome.results);
    put_text(&writer, outcome.failure ? outcome.failure : "");
    put_end(&writer);
    return file_write(outcome_path(region->arena, region, member), &writer.content, error);
}

Digest stocks_results_digest(const Project *stock)
{
    Text all = {.arena = stock->arena};
    for (const Stage *const *stage = stock->active; *stage; stage++)
        text_add(&all, file_digest(project_path(stock, record_done_name(stock->arena, (*stage)->name))).text);
    return text_digest(&all);
}

static double seconds_of(struct timespec time)
{
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

size_t stocks_finished(const Project *region, double *seconds_left)
{
    struct stat status;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const double start =
        seconds_of(stat(project_path(region, list_schema.file), &status) == 0 ? status.st_mtim : now);
    size_t finished = 0, in_this_run = 0;
    for (size_t i = 0; i < region->roster.count; i++)
        if (stat(outcome_path(region->arena, region, &region->roster.members[i]), &status) == 0) {
            finished++;
            in_this_run += seconds_of(status.st_mtim) >= start;
        }
    *seconds_left = in_this_run ? (seconds_of(now) - start) / (double)in_this_run *
                                      (double)(region->roster.count - finished)
                                : 0;
    return finished;
}

bool stocks_table(Arena *arena, const Project *region, const Member *member, const char *path,
                  const Table **table, Error *error)
{
    const Schema *const schema = step_find_table(arena, region->stages, path).schema;
    const char *const file = path_join(arena, stocks_options(arena, region, member).folder, path);
    *table = table_empty(arena, schema);
    return !file_exists(file) || table_load(arena, file, schema, table, error);
}
