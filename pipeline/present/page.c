#include "pipeline/present/page.h"

#include "pipeline/present/svg.h"

#include <string.h>

enum {
    LONGEST_UNBROKEN = 24 /* bytes: a longer cell may wrap */
};

void page_markup(Page *page, const char *markup)
{
    text_add(&page->html, markup);
}

void page_text(Page *page, const char *text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    Arena scratch = {0};
    for (const char *at = text_printable(&scratch, text); *at;) {
        const size_t plain = strcspn(at, special);
        text_add_bytes(&page->html, at, plain);
        at += plain;
        if (*at)
            text_add(&page->html, entities[strchr(special, *at++) - special]);
    }
    arena_free(&scratch);
}

void page_element(Page *page, const char *tag, const char *text)
{
    text_add_format(&page->html, "<%s>", tag);
    page_text(page, text);
    text_add_format(&page->html, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

void page_paragraph(Page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    page_element(page, "p", text_vformat(page->html.arena, format, arguments));
    va_end(arguments);
}

void page_caution(Page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    page_element(page, "p class=\"caution\"", text_vformat(page->html.arena, format, arguments));
    va_end(arguments);
}

void page_table_begin(Page *page, const char *const *headings)
{
    page_markup(page, "<div class=\"wide\" tabindex=\"0\"><table>\n<thead><tr>");
    for (page->columns = 0; headings[page->columns]; page->columns++)
        page_element(page, "th scope=\"col\"", headings[page->columns]);
    page_markup(page, "</tr></thead>\n<tbody>\n");
    page->cells = 0;
}

void page_cell(Page *page, const char *format, ...)
{
    REQUIRE(page->columns);
    if (page->cells++ % page->columns == 0)
        page_markup(page, "<tr>");
    va_list arguments;
    va_start(arguments, format);
    const char *const text = text_vformat(page->html.arena, format, arguments);
    va_end(arguments);
    page_element(page, strlen(text) <= LONGEST_UNBROKEN ? "td" : "td class=\"long\"", text);
    if (page->cells % page->columns == 0)
        page_markup(page, "</tr>\n");
}

void page_table_end(Page *page)
{
    REQUIRE(page->columns && page->cells % page->columns == 0);
    page_markup(page, "</tbody></table></div>\n");
    page->columns = 0;
}

void page_link(Page *page, const char *target, const char *text)
{
    page_markup(page, "<a href=\"");
    page_text(page, target);
    page_markup(page, "\">");
    page_text(page, text);
    page_markup(page, "</a>");
}

static void add_base64(Text *out, const Text *bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes->length; at += 3) {
        const size_t count = bytes->length - at < 3 ? bytes->length - at : 3;
        unsigned bits = 0;
        for (size_t i = 0; i < count; i++)
            bits |= (unsigned)(unsigned char)bytes->bytes[at + i] << (16 - 8 * i);
        char group[] = "====";
        for (size_t i = 0; i <= count; i++)
            group[i] = digits[bits >> (18 - 6 * i) & 63];
        text_add_bytes(out, group, 4);
    }
}

static void add_address(Page *page, const Text *svg)
{
    page_markup(page, "data:image/svg+xml;base64,");
    Arena scratch = {0};
    const Text compact = svg_compact(&scratch, svg);
    add_base64(&page->html, &compact);
    arena_free(&scratch);
}

/* Within <img>, a browser runs no script and fetches nothing, and the figures' ids do not clash. */
void page_image(Page *page, const Text *svg, const char *alt)
{
    page_markup(page, "<img alt=\"");
    page_text(page, alt);
    page_markup(page, "\" src=\"");
    add_address(page, svg);
    page_markup(page, "\">\n");
}

void page_picture(Page *page, const Text *svg, const Text *narrow, const char *alt)
{
    page_markup(page, "<picture><source media=\"screen and (max-width: 36rem)\" srcset=\"");
    add_address(page, narrow);
    page_markup(page, "\">\n");
    page_image(page, svg, alt);
    page_markup(page, "</picture>\n");
}
