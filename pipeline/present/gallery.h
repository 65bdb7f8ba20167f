/* The figures of one stage, from its view to SVG files and figures.csv. */
#pragma once

#include "pipeline/present/figure.h"
#include "pipeline/present/gnuplot.h"
#include "pipeline/stage/job_control.h"

typedef struct Panel {
    Text settings; /* gnuplot lines that set its titles, variables and data blocks */
} Panel;

struct Figure {
    Arena *arena;
    const FigureKind *kind;
    const char *area;
    const char *caption, *alt;
    size_t row_height;
    FigureFormat format;
    bool stacked; /* the panels keep their size, and stand one below the other */
    Panel *panels;
    size_t panel_count;
};

struct Gallery {
    Arena *arena;
    Figure **figures;
    size_t count;
};

Drawing figure_drawing(const Figure *figure);
MUST_USE bool figure_render(const Figure *figure, Text *svg, Error *error);

const char *figure_file_name(const Figure *figure);

/* Has the stage's view draw all its figures. */
MUST_USE bool gallery_collect(Job *job, const Stage *stage, Gallery *gallery);

/* The work of a figures step. */
MUST_USE bool gallery_draw(Job *job);
