/* How a stage shows its results. A view reads tables only, so it follows a table that was edited by hand.
 * It may read the stage's settings, the tables that the stage reads and writes, and its own `reads`.
 * `describe` and `conclude` run within the report, which has every table. */
#pragma once

#include "pipeline/present/figure.h"
#include "pipeline/present/findings.h"
#include "pipeline/present/page.h"
#include "pipeline/stage/job.h"

/* Anything but `title` may be NULL. The functions fail through job_error. */
struct View {
    const char *title;             /* the heading of its part of the report */
    const char *method;            /* a paragraph for the report's methods */
    const char *const *references; /* the works that describe those methods; ends with NULL */
    const char *const *reads;
    const FigureKind *const *figures;

    /* Called with area "" for figures of the whole study, then with each area that the stage's first
     * table names. */
    bool (*draw)(Job *job, Gallery *gallery, const char *area);

    /* Writes what stands above those figures. Called with "" and with every area of the study, whether or
     * not the stage has rows for it. Without words and figures there is no heading either. */
    bool (*describe)(Job *job, Page *page, const char *area);

    /* What `draw` and `describe` give for the whole stock goes into the report's chapter of this name;
     * without one, into the evidence on its question; without either, into that on the drivers. */
    const char *chapter;

    /* The question at the top of the report that it answers, and its answers. */
    const char *question;
    bool (*conclude)(Job *job, Findings *findings);
};

#define FIGURES(...) ((const FigureKind *const[]){__VA_ARGS__, NULL})
