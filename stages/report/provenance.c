/* How the results were made, and from what. */
#include "stages/report/report.h"

#include "pipeline/base/version.h"
#include "pipeline/plan/record.h"

#include <gsl/gsl_version.h>

/* Of an input section only what the study gives is shown: the rest is guessed, and is in the notes. */
static const char *settings_of(const Report *report, const Section *section, const char *name)
{
    size_t count;
    const Setting *const settings = study_settings(report->project->study, name, &count);
    Text text = {.arena = report->arena};
    for (const Setting *setting = settings; setting < settings + count; setting++)
        if (*setting->text && setting->key->type != KEY_FILES && !text_equal(setting->key->name, "source") &&
            (setting->given || !section->common))
            text_add_format(&text, "%s%s = %s%s", text.length ? "; " : "", setting->key->name, setting->text,
                            setting->given ? "" : " (default)");
    return text_string(&text);
}

static bool has_results(const Report *report, const Stage *stage)
{
    for (const Schema *const *schema = stage->writes; schema && *schema; schema++)
        if (table_rows(report_table(report, stage, *schema)))
            return true;
    return !table_rows(
        table_where(report_table(report, stage, &notes_schema), "level", note_levels[NOTE_NOT_ASSESSED]));
}

static void write_method(const Report *report, Page *page, const Stage *stage)
{
    Page part = report_new_page(report);
    if (stage->view && stage->view->method)
        page_element(&part, "dd", stage->view->method);
    for (const char *const *work = stage->view ? stage->view->references : NULL; work && *work; work++)
        page_element(&part, "dd class=\"settings\"", *work);
    for (const Section *const *section = stage->sections; section && *section; section++) {
        const Names labels = job_labels(report->job, (*section)->name);
        for (size_t i = 0; i <= labels.count; i++) {
            const char *const name =
                i ? job_section(report->job, (*section)->name, labels.items[i - 1]) : (*section)->name;
            const char *const settings = settings_of(report, *section, name);
            if (*settings)
                page_element(&part, "dd class=\"settings\"",
                             text_format(report->arena, "[%s] %s", name, settings));
        }
    }
    if (part.html.length) {
        page_element(page, "dt", report_stage_title(report, stage));
        page_markup(page, text_string(&part.html));
    }
}

static void write_inputs(const Report *report, Page *page)
{
    page_table_begin(page, WORDS("Data", "File", "Source", "Hash (XXH3)"));
    const Step *const step = job_step(report->job);
    for (const SettingRef *ref = step->settings; ref < step->settings + step->setting_count; ref++) {
        const Setting *const source = job_find_setting(report->job, ref->section, "source");
        for (size_t i = 0; ref->setting->key->type == KEY_FILES && i < ref->setting->count; i++) {
            page_cell(page, "%s", ref->section);
            page_cell(page, "%s", ref->setting->files[i].name);
            page_cell(page, "%s", source && *source->text ? source->text : "not stated");
            page_cell(page, "%.12s", file_digest(ref->setting->files[i].path).text);
        }
    }
    page_table_end(page);
}

void provenance_add_chapters(Report *report)
{
    Page list = report_new_page(report), methods = report_new_page(report);
    for (size_t i = 0; i < report->stage_count; i++)
        if (has_results(report, report->stages[i]))
            write_method(report, &list, report->stages[i]);
    if (list.html.length)
        page_markup(&methods, text_format(report->arena, "<dl>\n%s</dl>\n", text_string(&list.html)));

    Page sources = report_new_page(report), inputs = report_new_page(report);
    write_inputs(report, &inputs);
    if (report->edited.count)
        page_caution(&sources, "Edited by hand: %s.",
                     text_join(report->arena, report->edited.items, report->edited.count, SIZE_MAX));
    page_markup(&sources, "<p>");
    page_text(&sources, text_format(report->arena,
                                    "Made from %s with seed %ld by Esox " ESOX_VERSION
                                    " on GSL %s%s%s. Every table is described in ",
                                    path_name(report->project->options.study),
                                    job_integer(report->job, "study", "seed"), gsl_version,
                                    report->gnuplot ? ", with figures by gnuplot " : "",
                                    report->gnuplot ? report->gnuplot : ""));
    page_link(&sources, "datapackage.json", "datapackage.json");
    page_markup(&sources, ".</p>\n");
    report_fold(&sources, "Methods, settings and references", NULL, &methods);
    report_fold(&sources, "Input files", NULL, &inputs);
    report_add_chapter(report, "Methods and sources", &sources, false);
}
