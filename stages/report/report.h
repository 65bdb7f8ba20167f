/* The report while it is being put together, and the parts that write it. */
#pragma once

#include "pipeline/present/view.h"
#include "pipeline/stage/job_control.h"

typedef struct Answer {
    Finding finding;
    const Stage *stage; /* or NULL */
    bool leads;         /* it is on the first screen */
} Answer;

typedef struct Chapter {
    const char *id;
    const char *title;
    bool is_area;
    Page page;
} Chapter;

typedef struct Report {
    Job *job;
    Arena *arena;
    const Project *project;
    const Stage *const *stages; /* those that ran before it */
    size_t stage_count;
    Answer *answers; /* by question, the weightiest first */
    size_t answer_count;
    Opinion *opinions;
    size_t opinion_count;
    Chapter *chapters;
    size_t chapter_count;
    const char *gnuplot; /* its version, once a figure has told it */
    Names anchors;       /* the stages that have a part about the whole study */
    Names edited;        /* the files that differ from what their stage wrote */
} Report;

/* report.c */
Report report_begin(Job *job);
const Table *report_table(const Report *report, const Stage *stage, const Schema *schema);
const char *report_stage_title(const Report *report, const Stage *stage);
const char *report_area_title(const Report *report, const char *area);
Page report_new_page(const Report *report);

/* An empty page makes no chapter. */
void report_add_chapter(Report *report, const char *title, const Page *page, bool is_area);

/* answers.c */
extern const char *const finding_weights[];
MUST_USE bool answers_collect(Report *report);
void answers_write(const Report *report, Page *page);

/* "good", "low", or "" where nothing was judged. */
const char *answers_confidence(const Report *report, const char *question);

/* status.c */
extern const Schema status_schema;
void status_put(const Report *report);
void status_write(const Report *report, Page *page);

/* A sentence, or NULL if no model contradicts another. */
const char *status_disagreement(const Report *report, bool of_fishing);

/* history.c: what changed since [report] previous. Comes after status_put. */
extern const Schema changes_schema;
MUST_USE bool history_add_chapter(Report *report);

/* results.c: the chapters that the stages' views fill. That on data quality is left open for the notes. */
MUST_USE bool results_add_chapters(Report *report, Page *quality);

/* doubts.c: what was not assessed, and the notes on the data. */
void doubts_add_chapters(Report *report, Page *quality);

/* provenance.c: methods, settings and sources. */
void provenance_add_chapters(Report *report);

/* document.c: the whole page. */
Text document_write(const Report *report);
const char *document_title(const Report *report);

/* data_package.c */
Text data_package_write(const Report *report);
