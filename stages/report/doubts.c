/* The stages' notes, sorted for a reader. */
#include "stages/report/report.h"

#include "stages/common/chapters.h"

enum {
    MOST_NOTES = 25, /* of one level and stage */
    MOST_AREAS = 6   /* named before a note */
};

/* A note that several areas share is given once. */
static void write_notes(const Report *report, Page *page, const Stage *stage, NoteLevel level)
{
    const Table *const rows =
        table_where(report_table(report, stage, &notes_schema), "level", note_levels[level]);
    const Names *const notes = table_distinct(rows, "note");
    if (!notes->count)
        return;
    page_element(page, "dt", report_stage_title(report, stage));
    for (size_t i = 0; i < notes->count && i < MOST_NOTES; i++) {
        const Names *const areas = table_distinct(table_where(rows, "note", notes->items[i]), "area");
        Names places = {.arena = report->arena};
        for (size_t j = 0; j < areas->count; j++)
            if (*areas->items[j])
                names_add(&places, report_area_title(report, areas->items[j]));
        page_markup(page, "<dd>");
        if (places.count)
            page_element(page, "b",
                         text_format(report->arena, "%s:",
                                     text_join(report->arena, places.items, places.count, MOST_AREAS)));
        page_text(page, notes->items[i]);
        page_markup(page, "</dd>\n");
    }
    if (notes->count > MOST_NOTES) {
        const char *const path = text_format(report->arena, "%s/%s", stage->name, notes_schema.file);
        page_markup(page, text_format(report->arena, "<dd>%zu more are in ", notes->count - MOST_NOTES));
        page_link(page, path, path);
        page_markup(page, ".</dd>\n");
    }
}

static void write_level(const Report *report, Page *page, const char *heading, NoteLevel level)
{
    Page list = report_new_page(report);
    for (size_t i = 0; i < report->stage_count; i++)
        write_notes(report, &list, report->stages[i], level);
    if (!list.html.length)
        return;
    page_element(page, level == NOTE_WARNING ? "h3 id=\"warnings\"" : "h3", heading);
    page_markup(page, text_format(report->arena, "<dl>\n%s</dl>\n", text_string(&list.html)));
}

static void write_absent_stages(const Report *report, Page *page)
{
    const Project *const project = report->project;
    Names lacks = {.arena = report->arena}, *titles = NULL;
    size_t count = 0;
    for (const Stage *const *stage = project->stages; *stage; stage++) {
        if (project_has(project, (*stage)->name) || !(*stage)->view)
            continue;
        const size_t at = names_add(&lacks, project_lack(project, *stage));
        if (at == count)
            APPEND(report->arena, Names, titles, count)->arena = report->arena;
        names_add(&titles[at], (*stage)->view->title);
    }
    if (!count)
        return;
    page_element(page, "h3", "For want of data");
    page_table_begin(page, WORDS("With this in the study", "The report would add"));
    for (size_t i = 0; i < count; i++) {
        Text list = {.arena = report->arena};
        for (size_t j = 0; j < titles[i].count; j++)
            text_add_format(&list, "%s%s.", j ? " " : "", titles[i].items[j]);
        page_cell(page, "%s", lacks.items[i]);
        page_cell(page, "%s", text_string(&list));
    }
    page_table_end(page);
}

void doubts_add_chapters(Report *report, Page *quality)
{
    write_level(report, quality, "Warnings", NOTE_WARNING);
    write_level(report, quality, "What was assumed", NOTE_ASSUMED);
    write_level(report, quality, "What was guessed, chosen or set aside", NOTE_INFO);
    report_add_chapter(report, CHAPTER_QUALITY, quality, false);

    Page missing = report_new_page(report);
    write_level(report, &missing, "With the data at hand", NOTE_NOT_ASSESSED);
    write_absent_stages(report, &missing);
    report_add_chapter(report, "What was not assessed, and why", &missing, false);
}
