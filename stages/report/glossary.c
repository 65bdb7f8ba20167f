/* The words of the trade, and the links to them. */
#include "stages/report/report.h"

#include <ctype.h>
#include <string.h>

typedef struct Term {
    const char *word, *meaning;
} Term;

/* In alphabetical order. */
static const Term terms[] = {
    {"Bmsy",
     "The stock size that gives the greatest lasting yield: the target. Below it a stock is overfished."},
    {"CPUE", "Catch per unit of effort: a catch rate, taken to rise and fall with the stock."},
    {"F/M", "Deaths from fishing over natural deaths. Above 1 is usually too much."},
    {"Fmsy", "The rate of fishing that gives the greatest lasting yield: the limit. Above it a stock is "
             "fished too hard."},
    {"ICES", "The International Council for the Exploration of the Sea, whose rules for catch advice are "
             "among those tried."},
    {"index", "A yearly figure that follows the stock's size without giving it: a survey, or a catch rate."},
    {"interval", "The range, often in brackets, that holds the true value 19 times in 20."},
    {"landings",
     "The fish that are brought ashore. The catch is these and other removals, such as discards."},
    {"LBSPR", "A method that estimates spawning potential from the lengths of the catch."},
    {"MSY", "Maximum sustainable yield: the largest catch that can be taken year after year."},
    {"natural mortality", "The rate at which fish die of other causes than fishing, written M."},
    {"p", "How often chance alone would give so strong a pattern. Below 0.05 is the usual bar."},
    {"production model", "A model of how the stock's total weight grows, and falls with the catch."},
    {"q", "The same as p, allowing for the number of tests that were made."},
    {"recruitment", "The young fish that join the stock each year."},
    {"selectivity", "The share of the fish of each size that the gear can catch."},
    {"spawning potential",
     "The eggs that a fish lays in its life, as a share of what it would lay without fishing."},
};

/* A single letter counts only before its value, as in "p = 0.03". */
static const char *find_term(const char *text, const char *word)
{
    for (const char *at = text; (at = strstr(at, word)); at++) {
        const char *const after = at + strlen(word);
        if ((at == text || strchr(" (", at[-1])) &&
            (word[1] ? !isalnum((unsigned char)*after)
                     : text_starts_with(after, " = ") || text_starts_with(after, " &lt; ")))
            return at;
    }
    return NULL;
}

/* Links the first use in running text of each term that the chapter has not linked yet. */
static void add_linked(Text *out, const char *text, bool linked[COUNT_OF(terms)])
{
    for (;;) {
        const char *first = NULL;
        size_t which = 0;
        for (size_t i = 0; i < COUNT_OF(terms); i++) {
            const char *const at = linked[i] ? NULL : find_term(text, terms[i].word);
            if (at && (!first || at < first))
                first = at, which = i;
        }
        if (!first)
            break;
        text_add_bytes(out, text, (size_t)(first - text));
        text_add_format(out, "<a class=\"term\" href=\"#term-%zu\">%s</a>", which + 1, terms[which].word);
        linked[which] = true;
        text = first + strlen(terms[which].word);
    }
    text_add(out, text);
}

static void link_chapter(const Report *report, Chapter *chapter, bool used[COUNT_OF(terms)])
{
    bool linked[COUNT_OF(terms)] = {0};
    Text out = {.arena = report->arena};
    for (const char *at = text_string(&chapter->page.html); *at;) {
        const bool is_prose = text_starts_with(at, "<p>") || text_starts_with(at, "<span>") ||
                              text_starts_with(at, "<td class=\"long\">") || text_starts_with(at, "<th ");
        const size_t tag = strcspn(at, ">"), words = strcspn(at + tag, "<");
        text_add_bytes(&out, at, is_prose ? tag + 1 : tag + words);
        if (is_prose)
            add_linked(&out, text_copy_bytes(report->arena, at + tag + 1, words - 1), linked);
        at += tag + words;
    }
    chapter->page.html = out;
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        used[i] |= linked[i];
}

void glossary_add_chapter(Report *report)
{
    bool used[COUNT_OF(terms)] = {0};
    for (size_t i = 0; i < report->chapter_count; i++)
        link_chapter(report, &report->chapters[i], used);
    Page list = report_new_page(report), page = report_new_page(report);
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        if (used[i]) {
            page_element(&list, text_format(report->arena, "dt id=\"term-%zu\"", i + 1), terms[i].word);
            page_element(&list, "dd", terms[i].meaning);
        }
    if (list.html.length)
        text_add_format(&page.html, "<dl class=\"notes\">\n%s</dl>\n", text_string(&list.html));
    report_add_chapter(report, "Glossary", &page, false);
}
