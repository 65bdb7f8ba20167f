/* Builds a part of an HTML page. Whatever it is given is text, and is escaped. */
#pragma once

#include "pipeline/base/text.h"

/* Starts as {.html.arena = arena}. */
typedef struct Page {
    Text html;
    size_t columns; /* of the open table */
    size_t cells;
} Page;

void page_paragraph(Page *page, const char *format, ...) PRINTF_LIKE(2, 3);

/* A paragraph that stands out: a doubt about what is around it. */
void page_caution(Page *page, const char *format, ...) PRINTF_LIKE(2, 3);

/* `headings` ends with NULL. Cells fill the rows from left to right. */
void page_table_begin(Page *page, const char *const *headings);
void page_cell(Page *page, const char *format, ...) PRINTF_LIKE(2, 3);
void page_table_end(Page *page);

/* For the page's frame: markup that the program itself wrote, and text inside it. */
void page_markup(Page *page, const char *markup);
void page_text(Page *page, const char *text);
void page_element(Page *page, const char *tag, const char *text);

/* A link to a place that the program itself names: "#methods", "ccm/lags.csv". */
void page_link(Page *page, const char *target, const char *text);

/* An SVG image, held within the page. */
void page_image(Page *page, const Text *svg, const char *alt);

/* The same, with another drawing of it for a phone. */
void page_picture(Page *page, const Text *svg, const Text *narrow, const char *alt);
