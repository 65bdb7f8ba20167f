/* Which tables of two result folders are compared. */
#include "pipeline/changes/changes.h"

#include "pipeline/plan/options.h"
#include "pipeline/plan/stocks.h"
#include "pipeline/table/fit_tables.h"

typedef struct Comparison {
    Changes *changes;
    const char *folders[2];
    Error *error;
} Comparison;

bool changes_check_folder(Arena *arena, const char *folder, Error *error)
{
    if (!options_exist(arena, folder))
        return FAIL_AT(error, folder, 0, "is not a result folder. Name one that `esox run` made.");
    return options_check_format(arena, folder, error);
}

bool changes_load(Arena *arena, const char *folder, const char *path, const Table **table, Error *error)
{
    *table = NULL;
    return !file_exists(path_join(arena, folder, path)) ||
           table_load(arena, path_join(arena, folder, path), NULL, table, error);
}

static bool load_both(const Comparison *comparison, const char *path, const Table *tables[2])
{
    Arena *const arena = comparison->changes->arena;
    return changes_load(arena, comparison->folders[0], path, &tables[0], comparison->error) &&
           changes_load(arena, comparison->folders[1], path, &tables[1], comparison->error);
}

/* A stage that only one run has is told once, and not row by row. */
static bool compare(const Comparison *comparison, const Watch *watch)
{
    const Table *tables[2];
    if (!load_both(comparison, watch->path, tables))
        return false;
    if (tables[0] && tables[1])
        changes_in_table(comparison->changes, watch, tables[0], tables[1]);
    return true;
}

static const char *recorded(const Table *record, const char *kind, const char *name)
{
    const Table *const rows = table_where(table_where(record, "kind", kind), "name", name);
    return table_first_text(rows, "value");
}

static void compare_facts(Changes *changes, const Table *const records[2], const char *kind, Names *told)
{
    const bool are_files = text_equal(kind, "input");
    for (size_t side = 0; side < 2; side++) {
        const Names *const names = table_distinct(table_where(records[side], "kind", kind), "name");
        for (size_t i = 0; i < names->count; i++) {
            const char *const name = names->items[i], *was = recorded(records[0], kind, name),
                              *is = recorded(records[1], kind, name);
            if (text_equal(was, is) || names_has(told, name))
                continue;
            names_add(told, name);
            if (are_files)
                is = !*is ? "no longer used" : *was ? "changed" : "new";
            changes_add(changes, are_files ? (Change){CHANGE_SETUP, "", name, "", is}
                                           : (Change){CHANGE_SETUP, "", name, *was ? was : "the default",
                                                      *is ? is : "the default"});
        }
    }
}

static bool compare_stage(const Comparison *comparison, const Stage *stage, Names *told)
{
    Changes *const changes = comparison->changes;
    const Table *records[2];
    for (size_t side = 0; side < 2; side++)
        records[side] =
            record_load(&(Project){changes->arena, {.folder = comparison->folders[side]}}, stage->name);
    if (!records[0] != !records[1])
        changes_add(changes,
                    (Change){CHANGE_SETUP, "", text_format(changes->arena, "the stage %s", stage->name), "",
                             records[1] ? "new" : "no longer run"});
    if (!records[0] || !records[1])
        return true;
    compare_facts(changes, records, "input", told);
    compare_facts(changes, records, "setting", told);
    Names watched = {.arena = changes->arena};
    for (const Watch *watch = stage->watches; watch && watch->path; watch++) {
        names_add(&watched, watch->path);
        if ((!watch->if_given || *recorded(records[1], "setting", watch->if_given)) &&
            !compare(comparison, watch))
            return false;
    }
    for (const Schema *const *schema = stage->writes; schema && *schema; schema++) {
        const Watch watch = {path_join(changes->arena, stage->name, (*schema)->file), CHANGE_ESTIMATE,
                             WORDS("group", "method", "parameter", "year"), "estimate"};
        if (((*schema)->columns == estimate_columns || (*schema)->columns == yearly_columns) &&
            !names_has(&watched, watch.path) && !compare(comparison, &watch))
            return false;
    }
    return true;
}

/* Each kind of change in a stock is told once, by its first. */
static bool compare_stock(const Comparison *comparison, const Stage *const *stages, const Member *member,
                          bool summed_up)
{
    Arena scratch = {0};
    Arena *const arena = comparison->changes->arena;
    const char *const folder = path_join(arena, STOCKS_FOLDER, member->folder);
    Changes own = {.arena = &scratch};
    const bool done =
        changes_between(&own, stages, path_join(&scratch, comparison->folders[0], folder),
                        path_join(&scratch, comparison->folders[1], folder), summed_up, comparison->error);
    for (ChangeKind kind = 0; done && kind < CHANGE_KINDS; kind++) {
        const Change *first = NULL;
        size_t count = 0;
        for (size_t i = 0; i < own.count; i++)
            if (own.items[i].kind == kind && count++ == 0)
                first = &own.items[i];
        if (first)
            changes_add(
                comparison->changes,
                (Change){kind, folder,
                         text_format(arena, "%s%s%s%s",
                                     count > 1 ? text_format(arena, "%zu changes, the first in ", count) : "",
                                     first->table, *first->table ? ": " : "", first->subject),
                         text_copy(arena, first->was), text_copy(arena, first->is)});
    }
    arena_free(&scratch);
    return done;
}

static bool compare_stocks(const Comparison *comparison, const Stage *const *stages, bool summed_up)
{
    const Roster old = stocks_load(comparison->changes->arena, comparison->folders[0]),
                 new = stocks_load(comparison->changes->arena, comparison->folders[1]);
    for (size_t i = 0; i < new.count; i++)
        if (roster_find(&old, new.members[i].scope.name) &&
            !compare_stock(comparison, stages, &new.members[i], summed_up))
            return false;
    return true;
}

bool changes_between(Changes *changes, const Stage *const *stages, const char *old, const char *new,
                     bool summed_up, Error *error)
{
    const Comparison comparison = {changes, {old, new}, error};
    for (const Stage *const *stage = stages; summed_up && *stage; stage++)
        if ((*stage)->documents && !compare(&comparison, (*stage)->watches))
            return false;
    Names told = {.arena = changes->arena};
    for (const Stage *const *stage = stages; *stage; stage++)
        if (!(*stage)->documents && !compare_stage(&comparison, *stage, &told))
            return false;
    return compare_stocks(&comparison, stages, summed_up);
}
