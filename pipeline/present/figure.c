#include "pipeline/present/gallery.h"

#include "pipeline/base/assets.h"
#include "pipeline/base/number.h"
#include "pipeline/present/gnuplot.h"

#include <math.h>
#include <string.h>

enum {
    FIGURE_WIDTH = 760,
    USUAL_ROW_HEIGHT = 250,
    LONGEST_TITLE = 52,
    LONGEST_Y_LABEL = 34
};

Figure *figure_begin(Gallery *gallery, const FigureKind *kind, const char *area)
{
    Figure *const figure = NEW(gallery->arena, Figure, 1);
    *figure = (Figure){.arena = gallery->arena,
                       .kind = kind,
                       .area = text_copy(gallery->arena, area),
                       .row_height = USUAL_ROW_HEIGHT};
    *APPEND(gallery->arena, Figure *, gallery->figures, gallery->count) = figure;
    return figure;
}

void figure_caption(Figure *figure, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    figure->caption = text_vformat(figure->arena, format, arguments);
    va_end(arguments);
}

void figure_alt(Figure *figure, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    figure->alt = text_vformat(figure->arena, format, arguments);
    va_end(arguments);
}

void figure_row_height(Figure *figure, size_t pixels)
{
    figure->row_height = pixels;
}

static Text *current(Figure *figure)
{
    REQUIRE(figure->panel_count);
    return &figure->panels[figure->panel_count - 1].settings;
}

const char *figure_shortened(Arena *arena, const char *label, size_t most)
{
    const char *const clean = text_printable(arena, label);
    size_t characters = 0;
    for (const char *at = clean; *at; at += text_character_size(at))
        characters++;
    if (characters <= most)
        return clean;
    Text kept = {.arena = arena};
    size_t position = 0;
    for (const char *at = clean; *at; at += text_character_size(at), position++)
        if (position < most / 2 || position > characters - most / 2)
            text_add_bytes(&kept, at, text_character_size(at));
        else if (position == most / 2)
            text_add(&kept, "\u2026");
    return text_string(&kept);
}

static void set_label(Figure *figure, const char *what, const char *label, size_t most, const char *style)
{
    Text *const script = current(figure);
    text_add_format(script, "set %s ", what);
    gnuplot_add_string(script, figure_shortened(figure->arena, label, most));
    text_add_format(script, " %s\n", style);
}

void figure_panel(Figure *figure, const char *title, const char *x_label, const char *y_label)
{
    APPEND(figure->arena, Panel, figure->panels, figure->panel_count)->settings.arena = figure->arena;
    set_label(figure, "title", title, LONGEST_TITLE, "font 'Arial Bold,12' offset 0,-0.5");
    set_label(figure, "xlabel", x_label, LONGEST_TITLE, "offset 0,0.4");
    set_label(figure, "ylabel", y_label, LONGEST_Y_LABEL, "");
}

/* gnuplot divides whole numbers as integers, so every number gets a point. */
void figure_number(Figure *figure, const char *name, double value)
{
    const NumberText number = number_exact(value);
    const char *const point = strpbrk(number.text, ".e") ? "" : ".0";
    text_add_format(current(figure), "%s = %s%s\n", name, number.text, isfinite(value) ? point : "NaN");
}

void figure_text(Figure *figure, const char *name, const char *value)
{
    text_add_format(current(figure), "%s = ", name);
    gnuplot_add_string(current(figure), value);
    text_add_char(current(figure), '\n');
}

void figure_texts(Figure *figure, const char *name, const char *const *values, size_t count)
{
    text_add_format(current(figure), "array %s[%zu]\n", name, count ? count : 1);
    for (size_t i = 0; i < count; i++)
        figure_text(figure, text_format(figure->arena, "%s[%zu]", name, i + 1), values[i]);
}

void figure_data(Figure *figure, const char *name, size_t rows, const double *const *columns)
{
    Text *const script = current(figure);
    text_add_format(script, "$%s << END\n", name);
    for (size_t row = 0; row < rows; row++)
        for (const double *const *column = columns; *column; column++) {
            text_add(script, isfinite((*column)[row]) ? number_exact((*column)[row]).text : "NaN");
            text_add_char(script, column[1] ? ' ' : '\n');
        }
    text_add(script, "END\n");
}

Drawing figure_drawing(const Figure *figure)
{
    const size_t panels = figure->panel_count < FIGURE_MOST_PANELS ? figure->panel_count : FIGURE_MOST_PANELS;
    const size_t across = panels > 1 ? 2 : 1, columns = figure->stacked ? 1 : across,
                 rows = (panels + columns - 1) / columns;
    const char *const name = figure->kind->script ? figure->kind->script : figure->kind->name;
    const char *const body = asset_content(text_format(figure->arena, "plots/%s.gp", name));
    Text script = {.arena = figure->arena};
    text_add(&script, "set multiplot\n");
    for (size_t i = 0; i < panels; i++) {
        text_add_format(&script, "reset\nset size 1.0/%zu, 1.0/%zu\nset origin %zu.0/%zu, %zu.0/%zu\n",
                        columns, rows, i % columns, columns, rows - 1 - i / columns, rows);
        text_add_format(&script, "panel_columns = %zu\n%s\n%s\n%s\n", across, asset_content("plots/theme.gp"),
                        text_string(&figure->panels[i].settings), body);
    }
    text_add(&script, "unset multiplot\n");
    return (Drawing){script, FIGURE_WIDTH * columns / across, rows * figure->row_height};
}

bool figure_render(const Figure *figure, Text *svg, Error *error)
{
    const Drawing drawing = figure_drawing(figure);
    return gnuplot_render(&drawing, figure->format, svg, error);
}
