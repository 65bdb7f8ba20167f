#include "pipeline/present/svg.h"

#include "pipeline/base/names.h"
#include "pipeline/present/svg_tag.h"

#include <stdlib.h>
#include <string.h>

enum {
    DEEPEST = 16,
    OPEN_PATHS = 2, /* gnuplot draws grid lines and ticks in turns */
    FIRST_OF_TEXT = 11
};

/* Those that an element inherits. The ones from FIRST_OF_TEXT on matter to text alone. */
static const char *const properties[] = {"color",
                                         "fill",
                                         "stroke",
                                         "stroke-width",
                                         "stroke-linecap",
                                         "stroke-linejoin",
                                         "stroke-dasharray",
                                         "fill-opacity",
                                         "stroke-opacity",
                                         "shape-rendering",
                                         "opacity",
                                         "font-family",
                                         "font-size",
                                         "font-weight",
                                         "font-style",
                                         "text-anchor"};

typedef struct Style {
    const char *values[COUNT_OF(properties)];
    const char *transform;
} Style;

typedef struct Drawing {
    Arena *arena;
    Text body, labels, symbols; /* the labels lie on top of all else */
    size_t label_class;
    Names classes, used;       /* the declarations of each class; the symbols that are referred to */
    SvgPath paths[OPEN_PATHS]; /* not yet written, since later lines may join them */
    size_t path_classes[OPEN_PATHS], path_count;
    Style styles[DEEPEST];
    size_t depth;
} Drawing;

static const char **property(Style *style, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(properties); i++)
        if (text_equal(properties[i], name))
            return &style->values[i];
    return NULL;
}

/* False for an attribute that is neither inherited nor among those that the caller handles. */
static bool apply(const SvgTag *tag, Style *style)
{
    static const char *const handled[] = {"id", "class", "d", "points", "xlink:href"};
    for (const SvgAttribute *each = tag->attributes; each < tag->attributes + tag->count; each++) {
        const char **const slot = text_equal(each->name, "transform") && !style->transform
                                      ? &style->transform
                                      : property(style, each->name);
        bool known = slot != NULL;
        for (size_t i = 0; i < COUNT_OF(handled); i++)
            known |= text_equal(each->name, handled[i]);
        if (!known)
            return false;
        if (slot)
            *slot = each->value;
    }
    return true;
}

static size_t class_of(Drawing *drawing, const Style *style, bool of_text)
{
    Text rule = {.arena = drawing->arena};
    for (size_t i = 0; i < (of_text ? COUNT_OF(properties) : FIRST_OF_TEXT); i++)
        if (style->values[i] && !text_equal(style->values[i], "miter") &&
            !text_equal(style->values[i], "butt") && (i || !text_equal(style->values[i], "black")))
            text_add_format(&rule, "%s:%s%s;", properties[i], style->values[i],
                            text_equal(properties[i], "font-size") ? "px" : "");
    return names_add(&drawing->classes, text_string(&rule));
}

static void flush(Drawing *drawing)
{
    for (size_t i = 0; i < drawing->path_count; i++)
        text_add_format(&drawing->body, "<path class='c%zu' d='%s'/>", drawing->path_classes[i],
                        text_string(&drawing->paths[i].data));
    drawing->path_count = 0;
}

/* Of fills only boxes join, and only the one before: other shapes could cancel where they overlap. What
 * darkens where it overlaps never joins. */
static SvgPath *path_for(Drawing *drawing, Style *style, bool is_box)
{
    const size_t class = class_of(drawing, style, false);
    const char *const fill = *property(style, "fill");
    const bool opaque = !*property(style, "opacity") && !*property(style, "stroke-opacity") &&
                        !*property(style, "fill-opacity");
    const bool joins = opaque && fill && text_equal(fill, "none");
    for (size_t i = 0; i < drawing->path_count; i++)
        if (drawing->path_classes[i] == class &&
            (joins || (opaque && is_box && i + 1 == drawing->path_count)))
            return &drawing->paths[i];
    if (!joins || drawing->path_count == OPEN_PATHS)
        flush(drawing);
    drawing->path_classes[drawing->path_count] = class;
    drawing->paths[drawing->path_count] = (SvgPath){.data.arena = drawing->arena};
    return &drawing->paths[drawing->path_count++];
}

/* Gives what follows "translate(x,y)", or NULL. */
static const char *read_place(const char *transform, double place[2])
{
    char *end;
    if (!transform || !text_starts_with(transform, "translate("))
        return NULL;
    place[0] = strtod(transform + strlen("translate("), &end);
    place[1] = strtod(end + (*end == ','), &end);
    return *end == ')' ? end + 1 : NULL;
}

/* A filled disc is a line of no length with round ends. */
static bool add_symbol(Drawing *drawing, const char *link, Style *style)
{
    double place[2];
    const char *const rest = read_place(style->transform, place);
    if (!rest || *link != '#')
        return false;
    if (text_equal(link, "#gpPt6") && text_starts_with(rest, " scale(")) {
        *property(style, "fill") = "none";
        *property(style, "stroke") = "currentColor";
        *property(style, "stroke-linecap") = "round";
        *property(style, "stroke-width") =
            text_format(drawing->arena, "%g", 2 * strtod(rest + strlen(" scale("), NULL));
        SvgPath *const path = path_for(drawing, style, false);
        svg_path_move(path, place[0], place[1]);
        text_add(&path->data, "h0");
        return true;
    }
    flush(drawing);
    names_add(&drawing->used, link + 1);
    text_add_format(&drawing->body, "<use class='c%zu' href='%s' transform='translate(%.1f,%.1f)%s'/>",
                    class_of(drawing, style, false), link, place[0], place[1], rest);
    return true;
}

/* These give what follows the element, or NULL. */
static const char *add_text(Drawing *drawing, const Style *style, const char *content)
{
    double place[2];
    const char *const rest = read_place(style->transform, place), *const end = strstr(content, "</text>");
    if (!rest || !end)
        return NULL;
    const size_t class = class_of(drawing, style, true);
    if (!drawing->labels.length || class != drawing->label_class)
        text_add_format(&drawing->labels, "</g><g class='c%zu'>", class);
    drawing->label_class = class;
    text_add_format(&drawing->labels,
                    *rest ? "<text transform='translate(%.1f,%.1f)%s'>" : "<text x='%.1f' y='%.1f'%s>",
                    place[0], place[1], rest);
    text_add_bytes(&drawing->labels, content, (size_t)(end - content) + strlen("</text>"));
    return end + strlen("</text>");
}

static const char *add_element(Drawing *drawing, const char *start)
{
    SvgTag tag;
    const char *const next = svg_tag_read(drawing->arena, start, &tag);
    Style style = drawing->styles[drawing->depth];
    if (!next || !apply(&tag, &style))
        return NULL;
    if (text_equal(tag.name, "g") && drawing->depth + 1 < DEEPEST) {
        drawing->styles[++drawing->depth] = style;
        return next;
    }
    if (text_equal(tag.name, "/g") || text_equal(tag.name, "/svg")) {
        drawing->depth -= drawing->depth > 0;
        return next;
    }
    if (text_equal(tag.name, "text"))
        return add_text(drawing, &style, next);
    if (text_equal(tag.name, "use"))
        return add_symbol(drawing, svg_tag_get(&tag, "xlink:href"), &style) ? next : NULL;
    const char *const data = text_equal(tag.name, "polygon")
                                 ? text_format(drawing->arena, "%sZ", svg_tag_get(&tag, "points"))
                                 : svg_tag_get(&tag, "d");
    size_t corners = 0;
    for (const char *at = data; *at; at++)
        corners += *at == ',';
    return *data && !style.transform && svg_path_add(path_for(drawing, &style, corners == 4), data) ? next
                                                                                                    : NULL;
}

/* A symbol has a line of its own, and may refer to one on an earlier line. */
static void add_used_symbols(Drawing *drawing, const char *first, const char *end)
{
    for (const char *line; (line = memrchr(first, '<', (size_t)(end - first))); end = line) {
        SvgTag tag;
        if (!svg_tag_read(drawing->arena, line, &tag) || !names_has(&drawing->used, svg_tag_get(&tag, "id")))
            continue;
        text_add_bytes(&drawing->symbols, line, (size_t)(end - line));
        if (*svg_tag_get(&tag, "xlink:href"))
            names_add(&drawing->used, svg_tag_get(&tag, "xlink:href") + 1);
    }
}

Text svg_compact(Arena *arena, const Text *svg)
{
    const char *const whole = text_string(svg), *const symbols = strstr(whole, "<defs>"),
                      *const end = strstr(whole, "</defs>");
    if (!symbols || !end || !strstr(whole, "<g id=\"gnuplot_canvas\">"))
        return *svg;
    Drawing drawing = {arena,
                       .body.arena = arena,
                       .symbols.arena = arena,
                       .classes.arena = arena,
                       .used.arena = arena,
                       .labels.arena = arena};
    for (const char *at = strchr(end + 1, '<'); at; at = strchr(at, '<'))
        if (!(at = add_element(&drawing, at)))
            return *svg;
    flush(&drawing);
    add_used_symbols(&drawing, symbols, end);

    Text out = {.arena = arena};
    text_add_bytes(&out, whole, (size_t)(symbols - whole));
    text_add(&out, "<style>");
    for (size_t i = 0; i < drawing.classes.count; i++)
        text_add_format(&out, ".c%zu{%s}", i, drawing.classes.items[i]);
    text_add_format(&out, "</style><defs>%s</defs><g>%s%s</g></g></svg>\n", text_string(&drawing.symbols),
                    text_string(&drawing.body), text_string(&drawing.labels));
    return out;
}
