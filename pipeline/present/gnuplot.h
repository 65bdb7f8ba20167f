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

/* Runs a script that draws on `width` by `height` pixels, in a process of its own: state leaks between
 * plots that share one. */
MUST_USE bool gnuplot_render(const Text *script, size_t width, size_t height, Text *svg, Error *error);

/* The same in any format. A PNG has three times the pixels each way, for print. */
MUST_USE bool gnuplot_render_as(const Text *script, FigureFormat format, size_t width, size_t height,
                                Text *bytes, Error *error);
