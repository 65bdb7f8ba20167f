/* The top of the region's page: a few sentences, and the table of stocks. */
#include "stages/report/region/region.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    MOST_NAMED = 4,
    SPARK_WIDTH = 90,
    SPARK_HEIGHT = 24
};

/* A smaller change reads as none. */
static const double steady = 0.1;

static void add_state(Names *clauses, const Table *stocks, State state, const char *words)
{
    Arena *const arena = clauses->arena;
    const Names *const names = table_distinct(table_where(stocks, "state", state_names[state]), "stock");
    if (names->count)
        names_add(clauses,
                  text_format(arena, "%zu %s %s%s", names->count, names->count == 1 ? "is" : "are", words,
                              state < STATE_UNCLEAR
                                  ? text_format(arena, " (%s)",
                                                text_join(arena, names->items, names->count, MOST_NAMED))
                                  : ""));
}

const char *overview_summary(Arena *arena, const Table *stocks)
{
    Text text = {.arena = arena};
    Names clauses = {.arena = arena};
    const size_t count = table_rows(stocks);
    add_state(&clauses, stocks, STATE_DEPLETED, "likely depleted");
    add_state(&clauses, stocks, STATE_OVERFISHED, "likely overfished");
    add_state(&clauses, stocks, STATE_OVERFISHING, "likely fished too hard");
    add_state(&clauses, stocks, STATE_NOT_OVERFISHED, "likely not overfished");
    add_state(&clauses, stocks, STATE_UNCLEAR, "in a state that the data cannot tell");
    add_state(&clauses, stocks, STATE_NOT_ASSESSED, "not assessed");
    text_add_format(&text, "Of %zu stock%s, %s.", count, text_plural(count),
                    text_join(arena, clauses.items, clauses.count, clauses.count));
    size_t cuts = 0, advised = 0;
    for (size_t row = 0; row < count; row++) {
        advised += table_number(stocks, row, "advice") >= 0;
        cuts += table_number(stocks, row, "advice") < 0.995 * table_number(stocks, row, "recent_catch");
    }
    if (advised)
        text_add_format(&text, " The advice is below the recent catch for %s of the %zu that %s one.",
                        cuts ? text_format(arena, "%zu", cuts) : "none", advised,
                        advised == 1 ? "has" : "have");
    return text_string(&text);
}

const char *overview_tonnes(Arena *arena, double tonnes)
{
    return text_format(arena, "%s\u00a0t", number_amount(tonnes).text);
}

/* A line in a table is text, not a figure: it has no axes, and is there without gnuplot. */
static void write_sparkline(const Region *region, const StockRow *stock, size_t first, Page *page)
{
    const double most = statistics_extent(stock->spark, SPARK_YEARS).most;
    if (!(most > 0))
        return;
    text_add_format(&page->html,
                    "<svg class=\"spark\" viewBox=\"-2 -2 %d %d\" role=\"img\" aria-label=\"Landings from "
                    "%.0f to %.0f, at most %s\"><path d=\"",
                    SPARK_WIDTH + 4, SPARK_HEIGHT + 4, region->last_year - (double)(SPARK_YEARS - 1 - first),
                    region->last_year, overview_tonnes(region->arena, most));
    for (size_t i = first; i < SPARK_YEARS; i++) {
        const bool starts = i == first || isnan(stock->spark[i - 1]);
        if (!isnan(stock->spark[i]))
            text_add_format(&page->html, "%c%.1f %.1f%s", starts ? 'M' : 'L',
                            SPARK_WIDTH * (double)(i - first) / fmax(1, (double)(SPARK_YEARS - 1 - first)),
                            SPARK_HEIGHT * (1 - stock->spark[i] / most), starts ? "h0" : "");
    }
    page_markup(page, "\"/></svg>");
}

/* A cell's main words, and a smaller line below them. Its heading shows beside it on a phone. */
static void open_cell(Page *page, const char *heading)
{
    text_add_format(&page->html, "<td data-heading=\"%s\">", heading);
}

static void close_cell(Page *page, const char *words, const char *below)
{
    page_text(page, words);
    if (*below)
        page_element(page, "small", below);
    page_markup(page, "</td>");
}

static const char *change_words(Arena *arena, double change, const char *up, const char *down)
{
    if (change < -0.995 && change > -1)
        return text_format(arena, "%s over 99%%", down);
    return change >= 2 ? text_format(arena, "%s\u00a0%.0f-fold", up, 1 + change)
                       : text_format(arena, "%s\u00a0%.0f%%", change > 0 ? up : down, 100 * fabs(change));
}

static void write_status(const Region *region, const StockRow *stock, Page *page)
{
    open_cell(page, "Status");
    page_element(page, text_format(region->arena, "b class=\"state %s\"", state_names[stock->state]),
                 state_titles[stock->state]);
    if (!isnan(stock->chance))
        page_element(page, "small",
                     text_format(region->arena, "%s%s", number_odds(stock->chance).text,
                                 stock->last_year < region->last_year
                                     ? text_format(region->arena, ", in %.0f", stock->last_year)
                                     : ""));
    close_cell(page, "",
               stock->fished_too_hard && stock->state != STATE_OVERFISHING ? "and fished too hard" : "");
    open_cell(page, "Confidence");
    close_cell(page, *stock->confidence ? stock->confidence : "\u2013", "");
}

static void write_advice(const Region *region, const StockRow *stock, Page *page)
{
    Arena *const arena = region->arena;
    const double change = stock->change;
    const bool is_same = fabs(change) < 0.005;
    open_cell(page, "Advice");
    if (isnan(stock->advice)) {
        close_cell(page,
                   isnan(change) ? "\u2013"
                   : is_same     ? "same effort"
                                 : change_words(arena, change, "effort up", "effort down"),
                   "");
        return;
    }
    page_element(page, "b", overview_tonnes(arena, stock->advice));
    const char *const year = stock->advice_year == region->last_year + 1
                                 ? ""
                                 : text_format(arena, "for %.0f; ", stock->advice_year);
    close_cell(page, "",
               isnan(change) ? text_format(arena, "%sno recent catch", year)
               : is_same     ? text_format(arena, "%sas recently", year)
                         : text_format(arena, "%s%s from %s", year, change_words(arena, change, "up", "down"),
                                       overview_tonnes(arena, stock->recent_catch)));
}

/* An error is for the analyst, as it stands. Other reasons lose the brackets of the study's sections. */
static const char *reason_words(Arena *arena, const StockRow *stock)
{
    if (stock->failed)
        return stock->reason;
    const bool is_held = stock->state == STATE_NOT_ASSESSED || isnan(stock->change);
    const char *at =
        !stock->grave ? stock->reason
                      : text_format(arena, "The data seem to hold %s.%s", stock->first_doubt,
                                    is_held ? " The answer waits until they are mended or confirmed." : "");
    Text words = {.arena = arena};
    for (; *at; at++)
        text_add_bytes(&words, at, *at != '[' && *at != ']');
    return text_string(&words);
}

static const char *landings_words(Arena *arena, const StockRow *stock)
{
    if (isnan(stock->last_year))
        return "none given";
    const bool is_hidden = isnan(stock->landings) || (stock->partly_withheld && stock->landings == 0);
    return text_format(arena, "%s%s in %.0f", stock->partly_withheld && !is_hidden ? "at least " : "",
                       is_hidden ? "withheld" : overview_tonnes(arena, stock->landings), stock->last_year);
}

static void write_doubts(Arena *arena, const StockRow *stock, Page *page)
{
    open_cell(page, "Doubts");
    if (stock->grave)
        page_element(page, "b class=\"grave\"", text_format(arena, "%zu grave", stock->grave));
    else if (stock->failed || stock->doubts || !stock->warnings)
        page_text(page, stock->failed   ? "\u2013"
                        : stock->doubts ? text_format(arena, "%zu", stock->doubts)
                                        : "none");
    close_cell(page, "",
               stock->warnings
                   ? text_format(arena, "%zu warning%s", stock->warnings, text_plural(stock->warnings))
                   : "");
}

static void write_row(const Region *region, const StockRow *stock, size_t first, Page *page)
{
    Arena *const arena = region->arena;
    text_add_format(&page->html, "<tbody><tr><th scope=\"row\"><span class=\"rank\">%td</span> ",
                    stock - region->stocks + 1);
    if (stock->failed)
        page_text(page, stock->member->scope.name);
    else
        page_link(page, text_format(arena, STOCKS_FOLDER "/%s/report.html", stock->member->folder),
                  stock->member->scope.name);
    page_markup(page, "</th>");
    open_cell(page, "Landings");
    write_sparkline(region, stock, first, page);
    close_cell(page, "", landings_words(arena, stock));
    write_status(region, stock, page);
    open_cell(page, "Trend");
    close_cell(page,
               isnan(stock->trend)           ? "\u2013"
               : fabs(stock->trend) < steady ? "steady"
                                             : change_words(arena, stock->trend, "up", "down"),
               isnan(stock->trend)     ? ""
               : stock->trend_is_index ? "abundance"
                                       : "landings");
    write_advice(region, stock, page);
    write_doubts(arena, stock, page);
    page_markup(page, "</tr>\n");
    if (stock->state == STATE_NOT_ASSESSED || stock->grave) {
        page_markup(page, "<tr>");
        page_element(page, "td class=\"reason\" colspan=\"7\"", reason_words(arena, stock));
        page_markup(page, "</tr>\n");
    }
    page_markup(page, "</tbody>\n");
}

void overview_write(const Region *region, Page *page)
{
    size_t first = SPARK_YEARS - 1;
    for (const StockRow *stock = region->stocks; stock < region->stocks + region->count; stock++)
        for (size_t i = 0; i < first; i++)
            first = isnan(stock->spark[i]) ? first : i;
    const bool is_dated = !isnan(region->last_year);
    const char *const headings[] = {
        "Stock",
        is_dated ? text_format(region->arena, "Landings since %.0f",
                               region->last_year - (double)(SPARK_YEARS - 1 - first))
                 : "Landings",
        "Status, and its chance",
        "Confidence",
        "Trend",
        is_dated ? text_format(region->arena, "Catch advised for %.0f", region->last_year + 1) : "Advice",
        "Doubts in the data"};
    page_markup(page,
                "<table class=\"stocks\" aria-label=\"The stocks, the most urgent first\">\n<thead><tr>");
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        page_element(page, "th scope=\"col\"", headings[i]);
    page_markup(page, "</tr></thead>\n");
    for (size_t i = 0; i < region->count; i++)
        write_row(region, &region->stocks[i], first, page);
    page_markup(page, "</table>\n");
    page_element(
        page, "p class=\"legend\"",
        "The most urgent stock comes first, and each name leads to its own report. An overfished stock is "
        "smaller than the "
        "size that gives the largest lasting catch, and a depleted one is below half of that. The trend "
        "compares the "
        "last five years with the five before. The advice is set against the mean catch of the last three.");
}
