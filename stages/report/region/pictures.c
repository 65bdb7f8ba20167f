/* All stocks on one Kobe plot, and the share of the landings in each state. */
#include "stages/report/region/region.h"

#include "pipeline/base/number.h"
#include "pipeline/present/gallery.h"

#include <math.h>

enum {
    MOST_NUMBERED = 30, /* with more stocks, only those in trouble get their number */
    KOBE_HEIGHT = 420
};

/* A stock beyond these is drawn on the edge. */
static const double most_biomass = 3, most_fishing = 4;

static const FigureKind kobe = {"region_kobe"};

/* Gives how many stocks are on it. */
static size_t draw_kobe(const Region *region, Figure *figure, size_t *unclear)
{
    double *columns[4];
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        columns[i] = NEW(region->arena, double, region->count);
    size_t count = 0;
    double right = 2, top = 2;
    for (size_t i = region->count; i-- > 0;) {
        const StockRow *const stock = &region->stocks[i];
        if (stock->state == STATE_NOT_ASSESSED || isnan(stock->biomass + stock->fishing))
            continue;
        right = fmax(right, columns[0][count] = fmin(stock->biomass, most_biomass));
        top = fmax(top, columns[1][count] = fmin(stock->fishing, most_fishing));
        columns[2][count] =
            region->count <= MOST_NUMBERED || stock->state < STATE_UNCLEAR ? (double)i + 1 : 0;
        columns[3][count++] = stock->state != STATE_UNCLEAR;
        *unclear += stock->state == STATE_UNCLEAR;
    }
    figure_row_height(figure, KOBE_HEIGHT);
    figure_panel(figure, "", "stock size (1 gives the largest lasting catch)",
                 "fishing pressure (1 is the limit)");
    figure_number(figure, "widest", right);
    figure_number(figure, "tallest", top);
    figure_data(figure, "stocks", count, COLUMNS(columns[0], columns[1], columns[2], columns[3]));
    return count;
}

/* In the further formats that [report] figures asks for. */
static bool add_copies(const Region *region, Figure figure)
{
    const Setting *const formats = job_setting(region->job, "report", "figures");
    for (size_t i = 0; i < formats->count; i++) {
        Text bytes = {.arena = region->arena};
        figure.format = figure_format_named(formats->names[i]);
        if (figure.format == FIGURE_SVG)
            continue;
        if (!figure_render(&figure, &bytes, job_error(region->job)))
            return false;
        job_add_product(region->job,
                        text_format(region->arena, "region/kobe.%s", figure_formats[figure.format]), &bytes);
    }
    return true;
}

bool pictures_write_kobe(const Region *region, Page *page)
{
    Gallery gallery = {.arena = region->arena};
    Figure *const figure = figure_begin(&gallery, &kobe, "");
    size_t unclear = 0;
    const size_t count = draw_kobe(region, figure, &unclear);
    if (!count || !region->project->options.figures)
        return true;
    Text svg = {.arena = region->arena};
    if (!figure_render(figure, &svg, job_error(region->job)) || !add_copies(region, *figure))
        return false;
    job_add_product(region->job, "region/kobe.svg", &svg);
    page_markup(page, "<section>\n");
    page_element(page, "h2", "Stock size and fishing pressure");
    if (unclear == count)
        page_caution(
            page,
            "No stock's place is known well enough for a verdict. Where there are only catches, the place is "
            "mostly that of assessed stocks at large.");
    page_markup(page, "<figure><div class=\"wide\" tabindex=\"0\">");
    page_image(
        page, &svg,
        text_format(
            region->arena,
            "Kobe plot of %zu stock%s, by size and fishing pressure. The table above has their status.",
            count, text_plural(count)));
    page_markup(page, "</div>");
    page_element(page, "figcaption",
                 text_format(region->arena,
                             "The best estimate for %zu of the %zu stocks, numbered as in the table. A "
                             "hollow circle is a stock whose "
                             "status the data cannot tell. One beyond the axes is drawn at their end.",
                             count, region->count));
    page_markup(page, "</figure>\n</section>\n");
    return true;
}

static const char *percent_words(Arena *arena, double share)
{
    return share > 0 && share < 0.005 ? "under 1%" : text_format(arena, "%.0f%%", 100 * share);
}

void pictures_write_shares(const Region *region, const Shares *shares, Page *page)
{
    static const char *const others[] = {"Other species", "Species not specified", "Confidential",
                                         "No species given"};
    Arena *const arena = region->arena;
    if (!(shares->total > 0))
        return;
    double troubled = 0, known = shares->tonnes[STATE_NOT_OVERFISHED], nameless = 0;
    for (size_t i = 0; i < SHARE_COUNT; i++) {
        troubled += i < STATE_UNCLEAR ? shares->tonnes[i] : 0;
        nameless += i > SHARE_OTHER ? shares->tonnes[i] : 0;
    }
    known += troubled;
    page_markup(page, "<section>\n");
    page_element(page, "h2", "Where the landings come from");
    page_paragraph(page, "From %.0f to %.0f, %s%s%s", region->last_year - SHARE_YEARS + 1, region->last_year,
                   known > 0 ? text_format(arena,
                                           "%s of the landings came from stocks that are now overfished or "
                                           "fished too hard, and %s from stocks or rows of unknown status.",
                                           percent_words(arena, troubled / shares->total),
                                           percent_words(arena, 1 - known / shares->total))
                             : "none of the landings came from a stock whose status is known.",
                   nameless > 0 ? " Rows that name no single species are never a stock. They hold " : "",
                   nameless > 0 ? text_format(arena, "%s.", percent_words(arena, nameless / shares->total))
                                : "");
    page_markup(page, "<table class=\"shares\" aria-label=\"Shares of the landings\">\n");
    for (size_t i = 0; i < SHARE_COUNT; i++) {
        if (!shares->species[i])
            continue;
        const double share = shares->tonnes[i] / shares->total;
        page_markup(page, "<tr>");
        page_element(page, "th scope=\"row\"",
                     text_format(arena, "%s%s", i < SHARE_OTHER ? state_titles[i] : others[i - SHARE_OTHER],
                                 i <= SHARE_OTHER ? text_format(arena, " (%zu)", shares->species[i]) : ""));
        page_element(page, "td", percent_words(arena, share));
        text_add_format(&page->html, "<td><div class=\"bar %s\" style=\"width: %.1f%%\"></div></td></tr>\n",
                        i < SHARE_OTHER ? state_names[i] : "", 100 * share);
    }
    page_markup(page, "</table>\n</section>\n");
}
