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

typedef struct Rewrite {
    Arena *arena;
    Text body, labels, symbols; /* the labels lie on top of all else */
    size_t label_class;
    Names classes, used;       /* the declarations of each class; the symbols that are referred to */
    SvgPath paths[OPEN_PATHS]; /* not yet written, since later lines may join them */
    size_t path_classes[OPEN_PATHS], path_count;
    Style styles[DEEPEST];
    size_t depth;
} Rewrite;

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

static size_t class_of(Rewrite *rewrite, const Style *style, bool of_text)
{
    Text rule = {.arena = rewrite->arena};
    for (size_t i = 0; i < (of_text ? COUNT_OF(properties) : FIRST_OF_TEXT); i++)
        if (style->values[i] && !text_equal(style->values[i], "miter") &&
            !text_equal(style->values[i], "butt") && (i || !text_equal(style->values[i], "black")))
            text_add_format(&rule, "%s:%s%s;", properties[i], style->values[i],
                            text_equal(properties[i], "font-size") ? "px" : "");
    return names_add(&rewrite->classes, text_string(&rule));
}

static void flush(Rewrite *rewrite)
{
    for (size_t i = 0; i < rewrite->path_count; i++)
        text_add_format(&rewrite->body, "<path class='c%zu' d='%s'/>", rewrite->path_classes[i],
                        text_string(&rewrite->paths[i].data));
    rewrite->path_count = 0;
}

/* Of fills only boxes join, and only the one before: other shapes could cancel where they overlap. What
 * darkens where it overlaps never joins. */
static SvgPath *path_for(Rewrite *rewrite, Style *style, bool is_box)
{
    const size_t class = class_of(rewrite, style, false);
    const char *const fill = *property(style, "fill");
    const bool opaque = !*property(style, "opacity") && !*property(style, "stroke-opacity") &&
                        !*property(style, "fill-opacity");
    const bool joins = opaque && fill && text_equal(fill, "none");
    for (size_t i = 0; i < rewrite->path_count; i++)
        if (rewrite->path_classes[i] == class &&
            (joins || (opaque && is_box && i + 1 == rewrite->path_count)))
            return &rewrite->paths[i];
    if (!joins || rewrite->path_count == OPEN_PATHS)
        flush(rewrite);
    rewrite->path_classes[rewrite->path_count] = class;
    rewrite->paths[rewrite->path_count] = (SvgPath){.data.arena = rewrite->arena};
    return &rewrite->paths[rewrite->path_count++];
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
static bool add_symbol(Rewrite *rewrite, const char *link, Style *style)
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
            text_format(rewrite->arena, "%g", 2 * strtod(rest + strlen(" scale("), NULL));
        SvgPath *const path = path_for(rewrite, style, false);
        svg_path_move(path, place[0], place[1]);
        text_add(&path->data, "h0");
        return true;
    }
    flush(rewrite);
    names_add(&rewrite->used, link + 1);
    text_add_format(&rewrite->body, "<use class='c%zu' href='%s' transform='translate(%.1f,%.1f)%s'/>",
                    class_of(rewrite, style, false), link, place[0], place[1], rest);
    return true;
}

/* These give what follows the element, or NULL. */
static const char *add_text(Rewrite *rewrite, const Style *style, const char *content)
{
    double place[2];
    const char *const rest = read_place(style->transform, place), *const end = strstr(content, "</text>");
    if (!rest || !end)
        return NULL;
    const size_t class = class_of(rewrite, style, true);
    if (!rewrite->labels.length || class != rewrite->label_class)
        text_add_format(&rewrite->labels, "</g><g class='c%zu'>", class);
    rewrite->label_class = class;
    text_add_format(&rewrite->labels,
                    *rest ? "<text transform='translate(%.1f,%.1f)%s'>" : "<text x='%.1f' y='%.1f'%s>",
                    place[0], place[1], rest);
    text_add_bytes(&rewrite->labels, content, (size_t)(end - content) + strlen("</text>"));
    return end + strlen("</text>");
}

static const char *add_element(Rewrite *rewrite, const char *start)
{
    SvgTag tag;
    const char *const next = svg_tag_read(rewrite->arena, start, &tag);
    Style style = rewrite->styles[rewrite->depth];
    if (!next || !apply(&tag, &style))
        return NULL;
    if (text_equal(tag.name, "g") && rewrite->depth + 1 < DEEPEST) {
        rewrite->styles[++rewrite->depth] = style;
        return next;
    }
    if (text_equal(tag.name, "/g") || text_equal(tag.name, "/svg")) {
        rewrite->depth -= rewrite->depth > 0;
        return next;
    }
    if (text_equal(tag.name, "text"))
        return add_text(rewrite, &style, next);
    if (text_equal(tag.name, "use"))
        return add_symbol(rewrite, svg_tag_get(&tag, "xlink:href"), &style) ? next : NULL;
    const char *const data = text_equal(tag.name, "polygon")
                                 ? text_format(rewrite->arena, "%sZ", svg_tag_get(&tag, "points"))
                                 : svg_tag_get(&tag, "d");
    size_t corners = 0;
    for (const char *at = data; *at; at++)
        corners += *at == ',';
    return *data && !style.transform && svg_path_add(path_for(rewrite, &style, corners == 4), data) ? next
                                                                                                    : NULL;
}

/* A symbol has a line of its own, and may refer to one on an earlier line. */
static void add_used_symbols(Rewrite *rewrite, const char *first, const char *end)
{
    for (const char *line; (line = memrchr(first, '<', (size_t)(end - first))); end = line) {
        SvgTag tag;
        if (!svg_tag_read(rewrite->arena, line, &tag) || !names_has(&rewrite->used, svg_tag_get(&tag, "id")))
            continue;
        text_add_bytes(&rewrite->symbols, line, (size_t)(end - line));
        if (*svg_tag_get(&tag, "xlink:href"))
            names_add(&rewrite->used, svg_tag_get(&tag, "xlink:href") + 1);
    }
}

Text svg_compact(Arena *arena, const Text *svg)
{
    const char *const whole = text_string(svg), *const symbols = strstr(whole, "<defs>"),
                      *const end = strstr(whole, "</defs>");
    if (!symbols || !end || !strstr(whole, "<g id=\"gnuplot_canvas\">"))
        return *svg;
    Rewrite rewrite = {arena,
                       .body.arena = arena,
                       .symbols.arena = arena,
                       .classes.arena = arena,
                       .used.arena = arena,
                       .labels.arena = arena};
    for (const char *at = strchr(end + 1, '<'); at; at = strchr(at, '<'))
        if (!(at = add_element(&rewrite, at)))
            return *svg;
    flush(&rewrite);
    add_used_symbols(&rewrite, symbols, end);

    Text out = {.arena = arena};
    text_add_bytes(&out, whole, (size_t)(symbols - whole));
    text_add(&out, "<style>");
    for (size_t i = 0; i < rewrite.classes.count; i++)
        text_add_format(&out, ".c%zu{%s}", i, rewrite.classes.items[i]);
    text_add_format(&out, "</style><defs>%s</defs><g>%s%s</g></g></svg>\n", text_string(&rewrite.symbols),
                    text_string(&rewrite.body), text_string(&rewrite.labels));
    return out;
}
