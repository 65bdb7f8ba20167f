/* The chapter on what changed since an earlier run. */
#include "stages/report/report.h"

#include "pipeline/base/file.h"
#include "pipeline/changes/digest.h"

const Schema changes_schema = {
    "changes.csv",
    "What differs from the results that [report] previous names.",
    (const Column[]){
        {"kind", COLUMN_TEXT, "verdict, estimate, new_data, revised_data, removed_data or setup"},
        {"table", COLUMN_TEXT, "the table in which it differs"},
        {"subject", COLUMN_TEXT, "the row, file or key"},
        {"was", COLUMN_TEXT, "the earlier value"},
        {"is", COLUMN_TEXT, "the present value"},
        {0},
    },
};

const char *history_folder(Job *job)
{
    Arena *const arena = job_arena(job);
    const Setting *const previous = job_setting(job, "report", "previous");
    const char *const old = path_folder(arena, path_folder(arena, previous->files[0].path));
    const char *const resolved[] = {path_resolve(arena, old),
                                    path_resolve(arena, job_project(job)->options.folder)};
    if (!resolved[0] || !resolved[1] || !text_equal(resolved[0], resolved[1]))
        return old;
    error_describe(job_error(job), previous->origin, 0,
                   "[report] previous names the folder that this run writes. Keep the earlier results in "
                   "a copy, or write to another folder with -o.");
    return NULL;
}

static bool find_changes(const Report *report, Changes *changes)
{
    Arena *const arena = report->arena;
    Error *const error = job_error(report->job);
    const char *const old = history_folder(report->job);
    if (!old || !changes_check_folder(arena, old, error))
        return false;
    /* The report's own tables are not yet on the disk. */
    for (const Watch *watch = job_step(report->job)->stage->watches; watch->path; watch++) {
        const Schema *const schema =
            text_ends_with(watch->path, status_schema.file) ? &status_schema : &answers_schema;
        const Table *was, *is;
        if (!changes_load(arena, old, watch->path, &was, error) ||
            !table_read(arena, watch->path, &job_writer(report->job, schema)->content, NULL, &is, error))
            return false;
        if (was)
            changes_in_table(changes, watch, was, is);
    }
    return changes_between(changes, report->project->stages, old, report->project->options.folder, false,
                           error);
}

static void write_kind(const Report *report, Page *page, const Changes *changes, ChangeKind kind)
{
    const Changes shown = changes_digest(changes, kind);
    if (!shown.count)
        return;
    page_element(page, "h3", change_headings[kind]);
    page_table_begin(page, WORDS("Where", "What", "Before", "Now"));
    for (const Change *change = shown.items; change < shown.items + shown.count; change++) {
        const Stage *const stage =
            stages_find(report->project->stages, path_folder(report->arena, change->table));
        page_cell(page, "%s",
                  !stage ? "The study"
                  : stage->documents
                      ? (text_ends_with(change->table, answers_schema.file) ? "The first page" : "Status")
                      : text_capitalised(report->arena, stage->name));
        page_cell(page, "%s", change->subject);
        page_cell(page, "%s", change->was);
        page_cell(page, "%s", change->is);
    }
    page_table_end(page);
}

bool history_add_chapter(Report *report)
{
    const Setting *const previous = job_setting(report->job, "report", "previous");
    Changes changes = {.arena = report->arena};
    if (!previous->given)
        return true;
    if (!find_changes(report, &changes))
        return false;

    size_t counts[CHANGE_KINDS] = {0};
    Writer *const out = job_writer(report->job, &changes_schema);
    for (size_t i = 0; i < changes.count; i++) {
        const Change *const change = &changes.items[i];
        const char *const cells[] = {change_kinds[change->kind], change->table, change->subject, change->was,
                                     change->is};
        for (size_t j = 0; j < COUNT_OF(cells); j++)
            put_text(out, cells[j]);
        put_end(out);
        counts[change->kind]++;
    }
    Page page = report_new_page(report);
    page_paragraph(&page,
                   "Since the results in %s, %zu verdict%s changed and %zu estimate%s moved beyond the "
                   "earlier interval. The data have "
                   "%zu new, %zu revised and %zu removed values. report/changes.csv lists them all.",
                   previous->text, counts[CHANGE_VERDICT], text_plural(counts[CHANGE_VERDICT]),
                   counts[CHANGE_ESTIMATE], text_plural(counts[CHANGE_ESTIMATE]), counts[CHANGE_NEW_DATA],
                   counts[CHANGE_REVISED_DATA], counts[CHANGE_REMOVED_DATA]);
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++)
        write_kind(report, &page, &changes, kind);
    report_add_chapter(report, "What changed", &page, false);
    return true;
}
