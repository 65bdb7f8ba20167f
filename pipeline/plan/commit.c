#include "pipeline/plan/commit.h"

#include "pipeline/stage/progress.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char *record_path(const Project *project, const char *step_id)
{
    return project_path(project, record_done_name(project->arena, step_id));
}

bool commit_was_cut_short(const Project *project, const char *step_id)
{
    return file_exists(file_prepared_name(project->arena, record_path(project, step_id)));
}

/* The record is prepared first, so that of a killed run lists what that may have left. Its files would else
 * pass for edits. */
static void clear_remains(const Project *project, const char *step_id)
{
    const Table *const killed =
        record_load_file(project, file_prepared_name(project->arena, record_path(project, step_id)));
    const Table *const last = killed ? record_load(project, step_id) : NULL;
    const Names files = killed ? record_written(project, killed) : (Names){0};
    for (size_t i = 0; i < files.count; i++) {
        const char *const name = files.items[i];
        file_discard(project_path(project, name));
        if (record_file_state(project, killed, name) == FILE_AS_WRITTEN &&
            (!last || record_file_state(project, last, name) != FILE_AS_WRITTEN))
            remove(project_path(project, name));
    }
    file_discard(record_path(project, step_id));
}

static const Product *find_product(const Products *products, const char *path)
{
    for (size_t i = 0; i < products->count; i++)
        if (text_equal(products->items[i].path, path))
            return &products->items[i];
    return NULL;
}

/* x.csv becomes x.edited.csv, or x.edited-2.csv if that is taken. */
static bool set_aside(const Project *project, const char *name, Error *error)
{
    const char *const dot = strrchr(name, '.');
    const int stem = (int)(dot ? (size_t)(dot - name) : strlen(name));
    const char *kept = text_format(project->arena, "%.*s.edited%s", stem, name, name + stem);
    for (size_t copy = 2; file_exists(project_path(project, kept)); copy++)
        kept = text_format(project->arena, "%.*s.edited-%zu%s", stem, name, copy, name + stem);
    if (rename(project_path(project, name), project_path(project, kept)) != 0)
        return FAIL_AT(error, name, 0, "was edited and cannot be set aside (%s). Move it.", strerror(errno));
    progress_clear();
    fprintf(stderr,
            "warning: %s was not as Esox wrote it, and has been made again. What it held is now in %s.\n",
            name, kept);
    return true;
}

/* Saves what the last run did not write, and removes what the step no longer makes. */
static bool clear_the_way(const Project *project, const Step *step, const Products *products, Error *error)
{
    const Table *const last = record_load(project, step->id);
    const Names files = last ? record_written(project, last) : (Names){0};
    for (size_t i = 0; i < files.count; i++)
        if (!find_product(products, files.items[i]) &&
            record_file_state(project, last, files.items[i]) == FILE_AS_WRITTEN)
            remove(project_path(project, files.items[i]));
    for (const Product *product = products->items; product < products->items + products->count; product++) {
        const Digest present = file_digest(project_path(project, product->path));
        if (present.text[0] && !text_equal(present.text, text_digest(&product->content).text) &&
            (!last || !record_wrote(last, product->path, present)) &&
            !set_aside(project, product->path, error))
            return false;
    }
    return true;
}

static bool replace_files(const Project *project, const Step *step, const Products *products,
                          const Text *record, Error *error)
{
    clear_remains(project, step->id);
    bool done = file_prepare(record_path(project, step->id), record, error);
    for (size_t i = 0; done && i < products->count; i++)
        done =
            file_prepare(project_path(project, products->items[i].path), &products->items[i].content, error);
    done = done && clear_the_way(project, step, products, error);
    for (size_t i = 0; done && i < products->count; i++)
        done = file_publish(project_path(project, products->items[i].path), error);
    if (done && file_publish(record_path(project, step->id), error))
        return true;
    for (size_t i = 0; i < products->count; i++)
        file_discard(project_path(project, products->items[i].path));
    clear_remains(project, step->id);
    return false;
}

/* The lock is for two makes in one folder, which may run the same step at once. */
bool commit_step(const Project *project, const Step *step, const Products *products, const Text *record,
                 Error *error)
{
    const char *const folder = project_path(project, step->stage->name);
    int lock;
    if (!folder_make(folder, error) || !folder_lock(folder, NULL, &lock, error))
        return false;
    const bool done = replace_files(project, step, products, record, error);
    close(lock);
    return done;
}

void commit_remove_step(const Project *project, const Stage *stage, StepKind kind)
{
    const char *const id = step_id(project->arena, stage, kind);
    remove(project_path(project, record_plan_name(project->arena, id)));
    clear_remains(project, id);
    const Table *const last = record_load(project, id);
    const Names files = last ? record_written(project, last) : (Names){0};
    bool any_edited = false;
    for (size_t i = 0; i < files.count; i++) {
        const FileState state = record_file_state(project, last, files.items[i]);
        if (state == FILE_AS_WRITTEN)
            remove(project_path(project, files.items[i]));
        any_edited = any_edited || state == FILE_EDITED;
    }
    /* The record is what marks them as edited, should the stage come back. */
    if (!any_edited)
        remove(record_path(project, id));
    if (last)
        rmdir(project_path(project, stage->name));
}
