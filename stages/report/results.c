/* The chapters that the stages' views fill: the evidence on each question, then the areas. */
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

static bool add_words(const Report *report, const Stage *stage, const char *area, Page *page)
{
    return !stage->view->describe || stage->view->describe(report->job, page, area);
}

/* A view that names neither a chapter nor a question is evidence on the drivers, or on the fishery. */
static const char *chapter_of(const Stage *stage)
{
    const View *const view = stage->view;
    if (view->chapter)
        return view->chapter;
    const bool of_fishery = text_equal(stage->name, "effort") || text_equal(stage->name, "cpue");
    const char *const asked = view->question ? view->question
                              : of_fishery   ? QUESTION_STATE
                                             : QUESTION_DRIVERS;
    const Question *question = questions;
    while (question[1].text && !text_equal(question->text, asked))
        question++;
    return question->evidence;
}

/* A chapter's parts about the whole stock. One stage's stands open, and the others are folded. */
typedef struct Parts {
    Page words, figures; /* of the open one */
    Page folded;
} Parts;

static bool collect_parts(Report *report, const char *chapter, const char *open, const Names *whole,
                          Parts *parts)
{
    *parts = (Parts){report_new_page(report), report_new_page(report), report_new_page(report)};
    for (size_t i = 0; i < report->stage_count; i++) {
        const Stage *const stage = report->stages[i];
        if (!stage->view || !text_equal(chapter_of(stage), chapter))
            continue;
        const bool is_open = text_equal(stage->name, open);
        Page part = report_new_page(report);
        for (size_t j = 0; j < whole->count; j++)
            if (!add_words(report, stage, whole->items[j], is_open ? &parts->words : &part) ||
                !add_figures(report, stage, whole->items[j], is_open ? &parts->figures : &part))
                return false;
        if (is_open ? parts->words.html.length + parts->figures.html.length : part.html.length)
            names_add(&report->anchors, stage->name);
        report_fold(&parts->folded, stage->view->title, stage->name, &part);
    }
    return true;
}

static void add_open(Page *page, const char *id, const Page *words, const Page *figures)
{
    if (words->html.length + figures->html.length)
        text_add_format(&page->html, "<div id=\"%s\">\n%s%s</div>\n", id, text_string(&words->html),
                        text_string(&figures->html));
}

/* The drivers' findings are their conclusion, and their tests are detail. */
static bool add_evidence(Report *report, const Question *question, const Names *whole)
{
    Parts parts;
    Page page = report_new_page(report), further = report_new_page(report);
    if (!collect_parts(report, question->evidence, question->stage, whole, &parts))
        return false;
    answers_write_further(report, question->text, &further);
    if (text_equal(question->text, QUESTION_DRIVERS)) {
        Page rest = parts.figures;
        report_fold(&rest, "The test of each driver", NULL, &parts.words);
        if (!further.html.length && parts.folded.html.length && !rest.html.length)
            page_paragraph(&further, "No driver was tested. These parts describe the series themselves.");
        add_open(&page, question->stage, &further, &rest);
    } else {
        add_open(&page, question->stage, &parts.words, &parts.figures);
        page_markup(&page, text_string(&further.html));
    }
    if (text_equal(question->text, QUESTION_STATE))
        status_write(report, &page);
    page_markup(&page, text_string(&parts.folded.html));
    report_add_chapter(report, question->evidence, &page, false);
    return true;
}

static bool add_parts(Report *report, const char *chapter, const char *open, const Names *whole, Page *page)
{
    Parts parts;
    if (!collect_parts(report, chapter, open, whole, &parts))
        return false;
    add_open(page, open, &parts.words, &parts.figures);
    page_markup(page, text_string(&parts.folded.html));
    return true;
}

static bool add_area(Report *report, const char *area, Page *page)
{
    for (size_t i = 0; i < report->stage_count; i++) {
        const Stage *const stage = report->stages[i];
        Page part = report_new_page(report);
        if (stage->view &&
            (!add_words(report, stage, area, &part) || !add_figures(report, stage, area, &part)))
            return false;
        if (part.html.length) {
            page_element(page, "h3", report_stage_title(report, stage));
            page_markup(page, text_string(&part.html));
        }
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

static bool add_areas(Report *report, const Names *areas)
{
    const size_t drawn = (size_t)job_integer(report->job, "study", "figure_areas");
    Page opening = report_new_page(report);
    page_paragraph(
        &opening,
        "The status and the advice are for the %zu areas together. Each has its own series and tests here.",
        areas->count);
    if (report->project->options.figures && areas->count >= drawn)
        page_paragraph(&opening, "Figures are drawn for %zu areas only. [study] figure_areas raises that.",
                       drawn);
    report_add_chapter(report, "The areas", &opening, false);
    for (size_t i = 0; i < areas->count; i++) {
        Page page = report_new_page(report);
        if (!add_area(report, areas->items[i], &page))
            return false;
        report_add_chapter(report, areas->items[i], &page, true);
        job_progress(report->job, areas->count);
    }
    return true;
}

bool results_add_chapters(Report *report, Page *quality)
{
    const Names areas = study_areas(report);
    Names whole = {.arena = report->arena};
    names_add(&whole, "");
    names_add(&whole, AREA_ALL);
    if (areas.count == 1)
        names_add(&whole, areas.items[0]);
    for (const Question *question = questions; question->text; question++)
        if (!add_evidence(report, question, &whole))
            return false;
    Page biology = report_new_page(report);
    if (!add_parts(report, CHAPTER_BIOLOGY, "life_history", &whole, &biology))
        return false;
    report_add_chapter(report, CHAPTER_BIOLOGY, &biology, false);
    return (areas.count < 2 || add_areas(report, &areas)) &&
           add_parts(report, CHAPTER_QUALITY, "screen", &whole, quality);
}
