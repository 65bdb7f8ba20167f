/* The one way to gnuplot. */
#pragma once

#include "pipeline/base/text.h"

typedef enum FigureFormat {
    FIGURE_SVG,
    FIGURE_PNG,
    FIGURE_PDF,
    FIGURE_FORMATS
} FigureFormat;

/* As files end. */
extern const char *const figure_formats[FIGURE_FORMATS];

/* FIGURE_FORMATS if there is none of that name. */
FigureFormat figure_format_named(const char *name);

/* Fails with the cure if gnuplot is not installed. */
MUST_USE bool gnuplot_require(Error *error);

/* Appends a string literal that holds `string` and can be nothing else. */
void gnuplot_add_string(Text *script, const char *string);

/* A script that draws on so many pixels. */
typedef struct Drawing {
    Text script;
    size_t width, height;
} Drawing;

/* A PNG has three times the pixels each way, for print. */
MUST_USE bool gnuplot_render(const Drawing *drawing, FigureFormat format, Text *bytes, Error *error);

/* Several as SVG in one process, since gnuplot takes longer to start than to draw. It cannot say which of
 * them failed. */
MUST_USE bool gnuplot_render_all(const Drawing *drawings, size_t count, Text *svgs);
