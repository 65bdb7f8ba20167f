#include "stages/report/report.h"

#include <stdio.h>

enum {
    TERMINAL_WIDTH = 100
};

static const Section section = {
    "report",
    "The report.",
    (const Key[]){
        {"previous", KEY_RESULTS, NULL,
         "An earlier run's folder. The report then says what has changed since."},
        {"figures", KEY_NAMES, "svg",
         "With png or pdf, every figure is also written in that format, into report/.",
         .check = copies_check},
        {0},
    },
};

static bool run(Job *job)
{
    Report report = report_begin(job);
    Page quality = report_new_page(&report), first_page = report_new_page(&report);
    if (!answers_collect(&report))
        return false;
    answers_put(&report);
    status_put(&report);
    options_add_chapter(&report);
    if (!history_add_chapter(&report) || !further_data_add_chapter(&report))
        return false;
    report.front_count = report.chapter_count;
    if (!results_add_chapters(&report, &quality))
        return false;
    doubts_add_chapters(&report, &quality);
    glossary_add_chapter(&report);
    provenance_add_chapters(&report);
    if (!first_page_write(&report, &first_page) || !copies_write(&report))
        return false;
    const Text page = document_write(&report, &first_page), package = data_package_write(&report);
    job_add_product(job, "report.html", &page);
    job_add_product(job, "datapackage.json", &package);
    return true;
}

static void announce(Job *job)
{
    Arena *const arena = job_arena(job);
    const Table *const findings = table_where(job_table(job, "report/findings.csv"), "leads", "1");
    Text text = {.arena = arena};
    for (size_t row = 0; row < table_rows(findings); row++) {
        const char *const question = table_text(findings, row, "question");
        const char *const confidence = table_text(findings, row, "confidence_level");
        if (row == 0 || !text_equal(question, table_text(findings, row - 1, "question")))
            text_add_format(&text, "\n%s%s\n", text_printable(arena, question),
                            *confidence
                                ? text_format(arena, " (confidence: %s)", text_printable(arena, confidence))
                                : "");
        const char *const answer = text_format(arena, "%s: %s", table_text(findings, row, "label"),
                                               table_text(findings, row, "sentence"));
        text_add(&text, "  ");
        text_add_wrapped(&text, text_printable(arena, answer), 4, TERMINAL_WIDTH);
    }
    printf("%s\nReport: %s\n", text_string(&text), project_path(job_project(job), "report.html"));
}

const Stage report_stage = {
    .name = "report",
    .summary = "Write the report, and the description of all tables.",
    .sections = SECTIONS(&section),
    .writes = SCHEMAS(&answers_schema, &status_schema, &changes_schema),
    .documents = WORDS("report.html", "datapackage.json"),
    .run = run,
    .watches = WATCHES({"report/findings.csv", CHANGE_VERDICT, WORDS("question"), "label"},
                       {"report/status.csv", CHANGE_VERDICT, WORDS("model", "subject", "aspect"), "reading"}),
    .announce = announce,
};
