/* The chapters that the stages' views fill: the region, each area, then the assessments. */
#include "stages/report/report.h"

#include "pipeline/base/file.h"
#include "stages/common/chapters.h"
#include "stages/common/series_set.h"
#include "stages/report/questions.h"

#include <string.h>

/* gnuplot signs each figure. */
static const char *gnuplot_version(Arena *arena, const Text *svg)
{
    static const char signature[] = "Produced by GNUPLOT ";
    const char *const found = strstr(text_string(svg), signature);
    return found ? text_trimmed(arena, found + strlen(signature), strcspn(found + strlen(signature), "<"))
                 : NULL;
}

static bool add_figures(Report *report, const Stage *stage, const char *area, Page *page)
{
    if (!report->project->options.figures || !stage_has_figures(stage))
        return true;
    const Table *const rows = table_where(report_table(report, stage, &figures_schema), "area", area);
    for (size_t row = 0; row < table_rows(rows); row++) {
        const char *const file =
            path_join(report->arena, stage->name, path_name(table_text(rows, row, "file")));
        Text svg = {.arena = report->arena};
        if (!file_read(project_path(report->project, file), &svg, job_error(report->job)))
            return false;
        if (!report->gnuplot)
            report->gnuplot = gnuplot_version(report->arena, &svg);
        page_markup(page, "<figure>\n<div class=\"wide\" tabindex=\"0\">");
        page_image(page, &svg, table_text(rows, row, "alt"));
        page_markup(page, "</div>\n<figcaption>");
        page_text(page, table_text(rows, row, "caption"));
        page_markup(page, " Numbers: ");
        const char *const table = table_text(rows, row, "table");
        page_link(page, text_format(report->arena, "./%s", table), table);
        page_markup(page, "</figcaption>\n</figure>\n");
    }
    return true;
}

static bool add_part(Report *report, const Stage *stage, const char *area, Page *page)
{
    Page part = report_new_page(report);
    if ((stage->view->describe && !stage->view->describe(report->job, &part, area)) ||
        !add_figures(report, stage, area, &part))
        return false;
    if (!part.html.length)
        return true;
    if (!*area)
        names_add(&report->anchors, stage->name);
    page_element(page, *area ? "h3" : text_format(report->arena, "h3 id=\"%s\"", stage->name),
                 stage->view->title);
    page_markup(page, text_string(&part.html));
    return true;
}

/* NULL for the chapter on the region. */
static const char *chapter_of(const View *view)
{
    for (const Question *question = questions; !view->chapter && view->question && question->text; question++)
        if (text_equal(question->text, view->question))
            return question->evidence;
    return view->chapter;
}

static bool add_study_parts(Report *report, const char *chapter, Page *page)
{
    for (size_t i = 0; i < report->stage_count; i++) {
        const View *const view = report->stages[i]->view;
        if (view && text_equal(chapter_of(view) ? chapter_of(view) : "", chapter) &&
            !add_part(report, report->stages[i], "", page))
            return false;
    }
    return true;
}

static bool add_area_parts(Report *report, const char *area, Page *page)
{
    for (size_t i = 0; i < report->stage_count; i++)
        if (report->stages[i]->view && !add_part(report, report->stages[i], area, page))
            return false;
    return true;
}

static bool add_study_chapters(Report *report)
{
    Names titles = {.arena = report->arena};
    for (const Question *question = questions; question->text; question++)
        names_add(&titles, question->evidence);
    for (size_t i = 0; i < report->stage_count; i++)
        if (report->stages[i]->view && report->stages[i]->view->chapter &&
            !text_equal(report->stages[i]->view->chapter, CHAPTER_QUALITY))
            names_add(&titles, report->stages[i]->view->chapter);
    for (size_t i = 0; i < titles.count; i++) {
        Page page = report_new_page(report);
        if (!add_study_parts(report, titles.items[i], &page))
            return false;
        report_add_chapter(report, titles.items[i], &page, false);
    }
    return true;
}

static Names study_areas(const Report *report)
{
    static const char *const tables[] = {"series/series.csv", "landings/landings.csv", "effort/effort.csv",
                                         "environment/annual.csv"};
    Names areas = {.arena = report->arena};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const Names *const named = table_distinct(job_table(report->job, tables[i]), "area");
        for (size_t j = 0; j < named->count; j++)
            if (*named->items[j] && !text_equal(named->items[j], AREA_ALL))
                names_add(&areas, named->items[j]);
    }
    return areas;
}

bool results_add_chapters(Report *report, Page *quality)
{
    const Names areas = study_areas(report);
    Page region = report_new_page(report);
    if (!add_study_parts(report, "", &region) || !add_area_parts(report, AREA_ALL, &region))
        return false;
    report_add_chapter(report, areas.count > 1 ? "The region" : report_area_title(report, AREA_ALL), &region,
                       false);

    const size_t drawn = (size_t)job_integer(report->job, "study", "figure_areas");
    for (size_t i = 0; i < areas.count; i++) {
        Page page = report_new_page(report);
        if (report->project->options.figures && i + 1 >= drawn && areas.count >= drawn)
            page_paragraph(&page, "Figures are drawn for %zu areas only. [study] figure_areas raises that.",
                           drawn);
        if (!add_area_parts(report, areas.items[i], &page))
            return false;
        report_add_chapter(report, areas.items[i], &page, true);
        job_progress(report->job, areas.count);
    }
    return add_study_chapters(report) && add_study_parts(report, CHAPTER_QUALITY, quality);
}
