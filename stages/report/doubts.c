/* The stages' notes, sorted for a reader. */
#include "stages/report/report.h"

#include "stages/common/chapters.h"

enum {
    MOST_NOTES = 25, /* of one level and stage */
    MOST_AREAS = 6   /* named before a note */
};

static const Table *notes_of(const Report *report, const Stage *stage, NoteLevel level)
{
    return table_where(report_table(report, stage, &notes_schema), "level", note_levels[level]);
}

/* A note that several areas share is given once. */
static void write_note(const Report *report, Page *page, const Table *rows, const char *note)
{
    const Names *const areas = table_distinct(table_where(rows, "note", note), "area");
    Names places = {.arena = report->arena};
    for (size_t j = 0; j < areas->count; j++)
        if (*areas->items[j])
            names_add(&places, report_area_title(report, areas->items[j]));
    page_markup(page, "<dd>");
    if (places.count)
        page_element(page, "b",
                     text_format(report->arena,
                                 "%s:", text_join(report->arena, places.items, places.count, MOST_AREAS)));
    page_text(page, note);
    page_markup(page, "</dd>\n");
}

/* Each stage's notes of this level, from its note number `first` to before `end`. */
static Page list_notes(const Report *report, NoteLevel level, size_t first, size_t end)
{
    Page list = report_new_page(report), page = report_new_page(report);
    for (const Stage *const *stage = report->stages; stage < report->stages + report->stage_count; stage++) {
        const Table *const rows = notes_of(report, *stage, level);
        const Names *const notes = table_distinct(rows, "note");
        if (notes->count > first)
            page_element(&list, "dt", report_stage_title(report, *stage));
        for (size_t i = first; i < notes->count && i < end; i++)
            write_note(report, &list, rows, notes->items[i]);
        if (end == MOST_NOTES && notes->count > end) {
            const char *const path = text_format(report->arena, "%s/%s", (*stage)->name, notes_schema.file);
            text_add_format(&list.html, "<dd>%zu more are in ", notes->count - end);
            page_link(&list, path, path);
            page_markup(&list, ".</dd>\n");
        }
    }
    if (list.html.length)
        text_add_format(&page.html, "<dl class=\"notes\">\n%s</dl>\n", text_string(&list.html));
    return page;
}

static void fold_notes(const Report *report, Page *page, const char *title, NoteLevel level, size_t first)
{
    const Page list = list_notes(report, level, first, MOST_NOTES);
    report_fold(page, title, NULL, &list);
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
    const Page warnings = list_notes(report, NOTE_WARNING, 0, MOST_NOTES);
    if (warnings.html.length)
        text_add_format(&quality->html, "<h3 id=\"warnings\">Warnings</h3>\n%s", text_string(&warnings.html));
    fold_notes(report, quality, "What was assumed", NOTE_ASSUMED, 0);
    fold_notes(report, quality, "What was guessed, chosen or set aside", NOTE_INFO, 0);
    report_add_chapter(report, CHAPTER_QUALITY, quality, false);

    Page missing = list_notes(report, NOTE_NOT_ASSESSED, 0, 1), absent = report_new_page(report);
    fold_notes(report, &missing, "More that the data at hand did not allow", NOTE_NOT_ASSESSED, 1);
    write_absent_stages(report, &absent);
    report_fold(&missing, "What other data would add", NULL, &absent);
    report_add_chapter(report, "What was not assessed, and why", &missing, false);
}
