/* The report while it is being put together, and the parts that write it. */
#pragma once

#include "pipeline/present/gallery.h"
#include "pipeline/present/view.h"
#include "pipeline/stage/job_control.h"

typedef struct Answer {
    Finding finding;
    const Stage *stage;     /* or NULL */
    bool leads;             /* it is on the first page */
    const char *confidence; /* in its question's answer: high, medium, low, or "" where nothing was judged */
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
    Answer *answers; /* by question: its answer, then the other findings by weight */
    size_t answer_count;
    Opinion *opinions;
    size_t opinion_count;
    Chapter *chapters;
    size_t chapter_count;
    size_t front_count;  /* the chapters that stand before the contents */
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

/* `content` under a heading that unfolds it. `id` may be NULL; a link to it unfolds the part. */
void report_fold(Page *page, const char *title, const char *id, const Page *content);

/* answers.c */
extern const Schema answers_schema;
MUST_USE bool answers_collect(Report *report);
void answers_put(const Report *report);
void answer_write(const Answer *answer, Page *page, bool linked);

/* The findings on a question besides its answer. */
void answers_write_further(const Report *report, const char *question, Page *page);

/* first_page.c. Comes after the chapters, to which it links. */
MUST_USE bool first_page_write(const Report *report, Page *page);

/* summary_figure.c: adds one figure, which may have no panel. */
MUST_USE bool summary_figure_draw(const Report *report, Gallery *gallery);

/* False if the status only holds for stocks at large, or rests on data in grave doubt. */
bool summary_has_status(const Report *report);

/* options.c */
void options_add_chapter(Report *report);

/* further_data.c */
MUST_USE bool further_data_add_chapter(Report *report);

/* status.c */
extern const Schema status_schema;
void status_put(const Report *report);
void status_write(const Report *report, Page *page);

/* history.c: what changed since [report] previous. Comes after answers_put and status_put. */
extern const Schema changes_schema;
MUST_USE bool history_add_chapter(Report *report);

/* The folder that a given [report] previous names. NULL, through job_error, if this run writes it. */
const char *history_folder(Job *job);

/* results.c: the chapters that the stages' views fill. That on data quality is left open for the notes. */
MUST_USE bool results_add_chapters(Report *report, Page *quality);

/* doubts.c: what was not assessed, and the notes on the data. */
void doubts_add_chapters(Report *report, Page *quality);

/* provenance.c: methods, settings and sources. */
void provenance_add_chapters(Report *report);

/* glossary.c: links the terms in the chapters so far, and explains them. */
void glossary_add_chapter(Report *report);

/* copies.c: the figures as PNG and PDF. */
MUST_USE bool copies_check(const Setting *setting, Error *error);
MUST_USE bool copies_write(const Report *report);

/* document.c: the whole page. */
Text document_write(const Report *report, const Page *first_page);
const char *document_title(const Report *report);
Page document_begin(const Report *report, bool of_region); /* up to the body's first tag */

/* data_package.c */
Text data_package_write(const Report *report);
