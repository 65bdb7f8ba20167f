/* What the views of the fish stages share. */
#pragma once

#include "pipeline/present/view.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/chapters.h"
#include "stages/common/fish.h"

typedef struct Shown {
    const char *parameter; /* NULL past the last */
    const char *heading;
    int digits;    /* 0 for a count */
    bool is_brief; /* without its interval */
} Shown;

#define SHOWN(...) ((const Shown[]){__VA_ARGS__, {0}})

/* A row for each group that has the first of these parameters. False, and no table, if none has. A group
 * whose fit is weakly determined is marked. */
bool page_estimates(Job *job, Page *page, const Table *estimates, const char *method, const char *title,
                    const Shown *shown);

/* A row for each factor, and a column for each test: `parameter` is its name. */
void page_comparisons(Job *job, Page *page, const Table *tests, const Shown *shown);

/* Points and a curve of one group. */
typedef struct Scatter {
    size_t count;
    const double *x, *y;
    double parameters[3]; /* for ScatterPlan.height; NaN for no curve */
} Scatter;

typedef struct ScatterPlan {
    const char *x_title, *y_title;
    Scatter (*scatter)(Job *job, const char *group);
    double (*height)(const double *parameters, double x); /* or NULL */
    bool logarithmic;
    bool dodged; /* x is mostly whole, so the groups stand side by side */
} ScatterPlan;

/* Panels for the script "fish_fit": the levels of each factor together, and all fish unless those fill their
 * rows. */
void scatter_panels(Job *job, Figure *figure, const ScatterPlan *plan);
