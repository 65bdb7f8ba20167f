#include "pipeline/present/gnuplot.h"

#include "pipeline/base/process.h"

#include <ctype.h>
#include <string.h>

enum {
    PNG_SCALE = 3
};

const char *const figure_formats[FIGURE_FORMATS] = {"svg", "png", "pdf"};

FigureFormat figure_format_named(const char *name)
{
    FigureFormat format = 0;
    while (format < FIGURE_FORMATS && !text_equal_caseless(figure_formats[format], name))
        format++;
    return format;
}

bool gnuplot_require(Error *error)
{
    return process_available("gnuplot") ||
           FAIL(error, "the figures need gnuplot, which is not installed. Install it (Debian: apt install "
                       "gnuplot-nox; without root: module load gnuplot, or conda install -c conda-forge "
                       "gnuplot), or run with --no-figures for the tables and the report alone.");
}

/* Backquotes run commands inside double quotes, and single quotes have no sound escape. An octal escape is
 * resolved after both dangers are past. */
void gnuplot_add_string(Text *script, const char *string)
{
    text_add_char(script, '"');
    const char *const clean = text_printable(script->arena, string);
    for (const char *at = clean; *at; at++) {
        if (isalpha((unsigned char)*at))
            text_add_char(script, *at);
        else
            text_add_format(script, "\\%03o", (unsigned char)*at);
        /* gnuplot leaves ">" as it is, and XML forbids "]]>": a word joiner parts them. */
        if (text_starts_with(at, "]>"))
            text_add(script, "\\342\\201\\240");
    }
    text_add_char(script, '"');
}

/* The length of a style's line without the defaults at its end. */
static size_t without_defaults(const char *line, size_t length)
{
    static const char *const defaults[] = {" stroke-linejoin=\"miter\"", " stroke-linecap=\"butt\"",
                                           " stroke-width=\"1.00\""};
    for (size_t i = 0; i < COUNT_OF(defaults); i++)
        if (length > strlen(defaults[i]) &&
            text_starts_with(line + length - strlen(defaults[i]), defaults[i]))
            length -= strlen(defaults[i]);
    return length;
}

/* A third of what gnuplot writes is groups that set a style, and half of those are empty. Gives what follows.
 */
static const char *add_style(Text *svg, const char *line, size_t length)
{
    if (text_starts_with(line + length, "\n</g>"))
        return line + length + strlen("\n</g>");
    text_add_bytes(svg, line, without_defaults(line, length - 1));
    text_add(svg, ">\n");
    return line + length;
}

/* Drops indentation and empty lines, and the names that gnuplot gives to its own parts, which a browser would
 * show as tooltips. */
static void add_tidied(Text *svg, const char *raw)
{
    while (*(raw += strspn(raw, " \t\n"))) {
        const size_t length = strcspn(raw, "\n");
        if (text_starts_with(raw, "<g fill=") && memchr(raw, '>', length) == raw + length - 1) {
            raw = add_style(svg, raw, length);
            continue;
        }
        const char *const title = memmem(raw, length, "<title>", 7);
        const char *const end = memmem(raw, length, "</title>", 8);
        if (title && end > title) {
            text_add_bytes(svg, raw, (size_t)(title - raw));
            raw = end + 8;
            continue;
        }
        text_add_bytes(svg, raw, length);
        text_add_char(svg, '\n');
        raw += length;
    }
}

/* In the C locale every run starts with a harmless warning. */
static const char *complaint(const Text *err)
{
    static const char harmless[] = "degree sign";
    const char *const found = strstr(text_string(err), harmless);
    const char *const rest = found ? found + strlen(harmless) : text_string(err);
    return text_trimmed(err->arena, rest, strlen(rest));
}

/* The scales make cairo's letters, lines and symbols as large as those of the SVG. */
static void add_drawing(Text *input, FigureFormat format, const Drawing *drawing)
{
    const size_t width = drawing->width, height = drawing->height;
    text_add(input, "set encoding utf8\nset terminal ");
    if (format == FIGURE_SVG)
        text_add_format(input, "svg size %zu,%zu", width, height);
    else if (format == FIGURE_PNG)
        text_add_format(input, "pngcairo size %zu,%zu fontscale %g linewidth %d pointscale %d",
                        PNG_SCALE * width, PNG_SCALE * height, 0.75 * PNG_SCALE, PNG_SCALE, PNG_SCALE);
    else
        text_add_format(input, "pdfcairo size %gin,%gin fontscale 0.5 linewidth 0.7 pointscale 0.6",
                        (double)width / 108, (double)height / 108);
    text_add(input, " noenhanced font 'Arial,12' background '#ffffff'\n");
    text_add(input, text_string(&drawing->script));
}

static bool fail_unfinished(Error *error)
{
    return FAIL(error, "gnuplot wrote no whole figure. Check that it is version 5.4 or later, and works.");
}

static bool is_whole(const Text *out, FigureFormat format)
{
    static const char *const endings[] = {"</svg>", "IEND", "%%EOF"};
    return memmem(text_string(out), out->length, endings[format], strlen(endings[format])) != NULL;
}

/* Results hold no clock. Spaces keep the file's offsets right. */
static void blank_date(Text *pdf)
{
    static const char key[] = "/CreationDate (";
    char *const date = memmem(pdf->bytes, pdf->length, key, strlen(key));
    const char *const end = date ? memchr(date, ')', pdf->length - (size_t)(date - pdf->bytes)) : NULL;
    if (end)
        memset(date, ' ', (size_t)(end - date) + 1);
}

static bool run_gnuplot(const Text *input, Text *out, Error *error)
{
    /* Named as a file, the script stops at its first error. -d keeps the user's own settings out. */
    const char *const arguments[] = {"gnuplot", "-d", "/dev/stdin", NULL};
    Text err = {.arena = out->arena};
    ProcessEnd end;
    if (!process_run(arguments, NULL, input, out, &err, &end, error))
        return false;
    if (end.status > 128)
        return FAIL(error, "gnuplot crashed (signal %d).", end.status - 128);
    if (end.status != 0 && err.length)
        return FAIL(error, "gnuplot says: %s", complaint(&err));
    return end.status == 0 || fail_unfinished(error);
}

bool gnuplot_render(const Drawing *drawing, FigureFormat format, Text *bytes, Error *error)
{
    Arena arena = {0};
    Text input = {.arena = &arena}, out = {.arena = &arena};
    add_drawing(&input, format, drawing);
    const bool drawn = run_gnuplot(&input, &out, error) && (is_whole(&out, format) || fail_unfinished(error));
    if (drawn && format == FIGURE_PDF)
        blank_date(&out);
    if (drawn && format == FIGURE_SVG)
        add_tidied(bytes, text_string(&out));
    else if (drawn)
        text_add_bytes(bytes, out.bytes, out.length);
    arena_free(&arena);
    return drawn;
}

/* gnuplot writes any "<" of a label as "&lt;", so only a figure's head has this. */
static const char svg_start[] = "<?xml";

bool gnuplot_render_all(const Drawing *drawings, size_t count, Text *svgs)
{
    Arena arena = {0};
    Text input = {.arena = &arena}, out = {.arena = &arena};
    for (size_t i = 0; i < count; i++) {
        add_drawing(&input, FIGURE_SVG, &drawings[i]);
        text_add(&input, "unset output\nreset session\n");
    }
    const char *at = run_gnuplot(&input, &out, &(Error){0}) ? strstr(text_string(&out), svg_start) : NULL;
    size_t whole = 0;
    for (; at && whole < count; whole++) {
        const char *const next = strstr(at + 1, svg_start);
        Text one = {.arena = &arena};
        text_add_bytes(&one, at, next ? (size_t)(next - at) : strlen(at));
        if (!is_whole(&one, FIGURE_SVG))
            break;
        add_tidied(&svgs[whole], text_string(&one));
        at = next;
    }
    arena_free(&arena);
    return whole == count && !at;
}
