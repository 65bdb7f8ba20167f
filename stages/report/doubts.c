/* The stages' notes, sorted for a reader. */
#include "stages/report/report.h"

#include "stages/common/chapters.h"
#include "stages/common/series_set.h"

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

/* The first note that is not about some of several areas alone, or NOT_FOUND. */
static size_t main_note(const Report *report, const Table *rows)
{
    const bool has_areas = table_distinct(job_table(report->job, "series/series.csv"), "area")->count > 1;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const char *const area = table_text(rows, row, "area");
        if (!has_areas || !*area || text_equal(area, AREA_ALL))
            return names_find(table_distinct(rows, "note"), table_text(rows, row, "note"));
    }
    return NOT_FOUND;
}

typedef enum Selection {
    EVERY_NOTE,
    MAIN_NOTE,
    OTHER_NOTES
} Selection;

/* Of each stage. */
static Page list_notes(const Report *report, NoteLevel level, Selection selection)
{
    Page list = report_new_page(report), page = report_new_page(report);
    for (const Stage *const *stage = report->stages; stage < report->stages + report->stage_count; stage++) {
        const Table *const rows = notes_of(report, *stage, level);
        const Names *const notes = table_distinct(rows, "note");
        const size_t chief = main_note(report, rows);
        size_t count = 0;
        for (size_t i = 0; i < notes->count; i++) {
            if (selection != EVERY_NOTE && (i == chief) != (selection == MAIN_NOTE))
                continue;
            if (!count)
                page_element(&list, "dt", report_stage_title(report, *stage));
            if (count++ < MOST_NOTES)
                write_note(report, &list, rows, notes->items[i]);
        }
        if (count > MOST_NOTES) {
            const char *const path = text_format(report->arena, "%s/%s", (*stage)->name, notes_schema.file);
            text_add_format(&list.html, "<dd>%zu more are in ", count - MOST_NOTES);
            page_link(&list, path, path);
            page_markup(&list, ".</dd>\n");
        }
    }
    if (list.html.length)
        text_add_format(&page.html, "<dl class=\"notes\">\n%s</dl>\n", text_string(&list.html));
    return page;
}

static void fold_notes(const Report *report, Page *page, const char *title, NoteLevel level,
                       Selection selection)
{
    const Page list = list_notes(report, level, selection);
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
    const Page warnings = list_notes(report, NOTE_WARNING, EVERY_NOTE);
    if (warnings.html.length)
        text_add_format(&quality->html, "<h3 id=\"warnings\">Warnings</h3>\n%s", text_string(&warnings.html));
    fold_notes(report, quality, "What was assumed", NOTE_ASSUMED, EVERY_NOTE);
    fold_notes(report, quality, "What was guessed, chosen or set aside", NOTE_INFO, EVERY_NOTE);
    report_add_chapter(report, CHAPTER_QUALITY, quality, false);

    Page missing = list_notes(report, NOTE_NOT_ASSESSED, MAIN_NOTE), absent = report_new_page(report);
    fold_notes(report, &missing, "What the data did not allow, in detail and by area", NOTE_NOT_ASSESSED,
               OTHER_NOTES);
    write_absent_stages(report, &absent);
    report_fold(&missing, "What other data would add", NULL, &absent);
    report_add_chapter(report, "What was not assessed, and why", &missing, false);
}
