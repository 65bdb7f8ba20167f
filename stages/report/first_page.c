/* The report's first page: one answer to each question, and the panels. */
#include "stages/report/report.h"

static void write_answers(const Report *report, Page *page)
{
    const char *question = NULL;
    for (const Answer *answer = report->answers; answer < report->answers + report->answer_count; answer++) {
        if (!answer->leads)
            continue;
        if (!question || !text_equal(question, answer->finding.question)) {
            page_markup(page, question ? "</ul>\n</section>\n" : "");
            question = answer->finding.question;
            page_markup(page, "<section class=\"answers\">\n<h2>");
            page_text(page, question);
            if (*answer->confidence)
                text_add_format(&page->html, " <small>Confidence: %s</small>", answer->confidence);
            page_markup(page, "</h2>\n<ul>\n");
        }
        answer_write(answer, page, answer->stage && names_has(&report->anchors, answer->stage->name));
    }
    page_markup(page, "</ul>\n</section>\n");
}

/* A phone gets the panels one below the other. */
static bool write_figure(const Report *report, Page *page)
{
    Gallery gallery = {.arena = report->arena};
    Text wide = {.arena = report->arena}, narrow = {.arena = report->arena};
    if (!summary_figure_draw(report, &gallery))
        return false;
    const Figure *const figure = gallery.figures[0];
    if (!figure->panel_count)
        return true;
    Figure stacked = *figure;
    stacked.stacked = true;
    if (!figure_render(figure, &wide, job_error(report->job)) ||
        !figure_render(&stacked, &narrow, job_error(report->job)))
        return FAIL_AT(job_error(report->job), "report/summary.svg", 0,
                       "cannot be drawn. --no-figures gives all else. %s", job_error(report->job)->message);
    job_add_product(report->job, "report/summary.svg", &wide);
    page_markup(page, "<figure class=\"summary\">\n");
    page_picture(page, &wide, &narrow, figure->alt);
    page_element(page, "figcaption", figure->caption);
    page_markup(page, "</figure>\n");
    return true;
}

static void write_warnings(const Report *report, Page *page)
{
    size_t warnings = 0;
    for (size_t i = 0; i < report->stage_count; i++)
        warnings += table_distinct(table_where(report_table(report, report->stages[i], &notes_schema),
                                               "level", note_levels[NOTE_WARNING]),
                                   "note")
                        ->count;
    if (!warnings)
        return;
    page_markup(page, "<p class=\"settings\">Read this with the ");
    page_link(page, "#warnings",
              warnings == 1 ? "warning" : text_format(report->arena, "%zu warnings", warnings));
    page_markup(page, " on the data and the fits.</p>\n");
}

bool first_page_write(const Report *report, Page *page)
{
    write_answers(report, page);
    if (report->project->options.figures && !write_figure(report, page))
        return false;
    write_warnings(report, page);
    return true;
}
