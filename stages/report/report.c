#include "stages/report/report.h"

#include "pipeline/base/file.h"
#include "pipeline/plan/record.h"
#include "stages/common/series_set.h"

static Names edited_files(const Report *report)
{
    Names edited = {.arena = report->arena};
    for (size_t i = 0; i < report->stage_count; i++) {
        const Table *const last = record_load(report->project, report->stages[i]->name);
        const Names files = last ? record_written(report->project, last) : (Names){0};
        for (size_t j = 0; j < files.count; j++)
            if (record_file_state(report->project, last, files.items[j]) == FILE_EDITED)
                names_add(&edited, files.items[j]);
    }
    return edited;
}

Report report_begin(Job *job)
{
    Report report = {.job = job,
                     .arena = job_arena(job),
                     .project = job_project(job),
                     .stages = job_project(job)->active,
                     .anchors.arena = job_arena(job)};
    while (report.stages[report.stage_count] != job_step(job)->stage)
        report.stage_count++;
    report.edited = edited_files(&report);
    return report;
}

const Table *report_table(const Report *report, const Stage *stage, const Schema *schema)
{
    return job_table(report->job, path_join(report->arena, stage->name, schema->file));
}

const char *report_stage_title(const Report *report, const Stage *stage)
{
    return stage->view ? stage->view->title : text_capitalised(report->arena, stage->name);
}

const char *report_area_title(const Report *report, const char *area)
{
    if (!text_equal(area, AREA_ALL))
        return area;
    const Table *const variables = job_table(report->job, "series/variables.csv");
    return table_rows(variables) && table_flag(variables, 0, "pooled") ? "The region" : "The study area";
}

Page report_new_page(const Report *report)
{
    return (Page){.html.arena = report->arena};
}

void report_fold(Page *page, const char *title, const char *id, const Page *content)
{
    if (!content->html.length)
        return;
    page_markup(page, "<details>\n<summary>");
    page_element(page, "h3", title);
    text_add_format(&page->html, "</summary>\n<div%s>\n%s</div>\n</details>\n",
                    id ? text_format(page->html.arena, " id=\"%s\"", id) : "", text_string(&content->html));
}

void report_add_chapter(Report *report, const char *title, const Page *page, bool is_area)
{
    if (!page->html.length)
        return;
    const char *const id = text_format(report->arena, "chapter-%zu", report->chapter_count + 1);
    *APPEND(report->arena, Chapter, report->chapters, report->chapter_count) =
        (Chapter){id, title, is_area, *page};
}
