#include "pipeline/base/number.h"
#include "stages/dynamics/edm/ccm_effect.h"
#include "stages/dynamics/views.h"

#include <math.h>

static const FigureKind by_lag = {"ccm_lags", "Cross-map skill against lag, in both directions.",
                                  "ccm/lags.csv"};
static const FigureKind by_size = {
    "ccm_convergence", "Cross-map skill against library size, in both directions.", "ccm/convergence.csv"};

/* A response and a driver. "Forward" asks whether the driver acts on the response. */
typedef struct Link {
    const Variable *response, *driver;
    const Table *forward, *reverse; /* their rows in summary.csv; the first has a skill */
} Link;

typedef struct Links {
    Link shown[FIGURE_MOST_PANELS];
    size_t count;
    bool more;
} Links;

static const Table *rows_of(const Job *job, const char *path, const char *area, const Variable *effect,
                            const Variable *cause)
{
    return table_where(table_where(table_where(job_table(job, path), "area", area), "effect", effect->name),
                       "cause", cause->name);
}

static bool has_skill(const Table *rows)
{
    return isfinite(table_extent(rows, "rho").most);
}

static Links find_links(const Job *job, const SeriesSet *set, const char *area)
{
    Links links = {0};
    const Variable *end = set->variables + set->variable_count;
    for (const Variable *response = set->variables; response < end && !links.more; response++)
        for (const Variable *driver = set->variables; response->response && driver < end && !links.more;
             driver++) {
            const bool seen = driver <= response && driver->response && response->driver;
            if (!driver->driver || seen)
                continue;
            const Link link = {response, driver, rows_of(job, "ccm/summary.csv", area, response, driver),
                               rows_of(job, "ccm/summary.csv", area, driver, response)};
            if (!has_skill(link.forward))
                continue;
            links.more = links.count == FIGURE_MOST_PANELS;
            if (!links.more)
                links.shown[links.count++] = link;
        }
    return links;
}

/* Against "size", the data have the columns low and high too. */
static void add_panel(Job *job, Figure *figure, const char *path, const char *area, const Link *link,
                      const char *x, const char *x_label)
{
    Arena *arena = job_arena(job);
    const Table *directions[] = {rows_of(job, path, area, link->response, link->driver),
                                 rows_of(job, path, area, link->driver, link->response)};
    if (!has_skill(directions[0]))
        return;
    const bool curve = text_equal(x, "size");
    figure_panel(figure,
                 curve ? text_format(arena, "%s \u2192 %s, lag %s", link->driver->words,
                                     link->response->words, table_text(directions[0], 0, "lag"))
                       : text_format(arena, "%s \u2192 %s", link->driver->words, link->response->words),
                 x_label, "Cross-map skill (rho)");
    figure_number(figure, "has_reverse", has_skill(directions[1]));
    for (size_t d = 0; d < 2; d++) {
        const Table *rows = directions[d];
        figure_data(figure, d ? "reverse" : "forward", table_rows(rows),
                    COLUMNS(table_numbers(rows, x), table_numbers(rows, "rho"),
                            curve ? table_numbers(rows, "low") : NULL,
                            curve ? table_numbers(rows, "high") : NULL));
    }
}

static const char *place_of(const SeriesSet *set, const char *area)
{
    return series_set_area(set, area) ? series_set_place(set, area) : "the areas combined";
}

/* The combined area is none of the study's, so it stands with what concerns the whole study. */
static const char *area_in_tables(const SeriesSet *set, const char *area)
{
    return *area || series_set_area(set, AREA_COMBINED) ? area : AREA_COMBINED;
}

static bool draw(Job *job, Gallery *gallery, const char *name)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const char *area = area_in_tables(&set, name);
    const Links links = find_links(job, &set, area);
    if (!links.count || (*name && !series_set_area(&set, name)))
        return true;
    Figure *lags = figure_begin(gallery, &by_lag, name), *sizes = figure_begin(gallery, &by_size, name);
    figure_row_height(lags, 225);
    figure_row_height(sizes, 225);
    Mentions converging = {.arena = job_arena(job)};
    const Link *best = links.shown;
    for (const Link *link = links.shown; link < links.shown + links.count; link++) {
        add_panel(job, lags, "ccm/lags.csv", area, link, "lag",
                  text_format(job_arena(job), "Lead of the cause (%ss)", set.step));
        add_panel(job, sizes, "ccm/convergence.csv", area, link, "size",
                  text_format(job_arena(job), "Library size (%ss)", set.step));
        best = table_number(link->forward, 0, "rho") > table_number(best->forward, 0, "rho") ? link : best;
        if (table_flag(link->forward, 0, "converges"))
            mention(&converging, "%s acting on %s", link->driver->words, link->response->words);
    }
    const char *more = links.more ? " Only the first pairs are shown; the table has all." : "";
    figure_caption(lags,
                   "The solid line asks whether the first series of the title acts on the second: it shows "
                   "how well the first can be recovered from the second. The dashed line asks the reverse. A "
                   "cause comes before its effect, so a peak in the grey part speaks against that direction. "
                   "Unrelated series have peaks too.%s",
                   more);
    figure_alt(lags, "In %s, cross-map skill is highest for %s acting on %s: %s at lag %s.",
               place_of(&set, area), best->driver->words, best->response->words,
               number_fixed(table_number(best->forward, 0, "rho"), 2).text,
               table_text(best->forward, 0, "lag"));
    figure_caption(sizes,
                   "Skill as more of the record is used. The solid line is the direction of the title, with "
                   "a band that holds 95%% of the random libraries; the dashed line is the reverse, at its "
                   "own lag. With a real link the line rises, but a shared trend makes it rise as well.%s",
                   more);
    figure_alt(sizes, "In %s, skill rises clearly with library size for %s.", place_of(&set, area),
               converging.count ? mentions_text(&converging) : "no driver");
    return true;
}

/* Skill, lag and convergence. */
static void describe_direction(Page *page, const Table *row)
{
    const bool assessed = has_skill(row), traced = assessed && *table_text(row, 0, "converges");
    page_cell(page, "%s", assessed ? number_fixed(table_number(row, 0, "rho"), 2).text : "not assessed");
    page_cell(page, "%s", assessed ? table_text(row, 0, "lag") : "\u2013");
    page_cell(page, "%s", !traced ? "\u2013" : table_flag(row, 0, "converges") ? "yes" : "no");
}

static bool describe(Job *job, Page *page, const char *name)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const Links links = find_links(job, &set, area_in_tables(&set, name));
    if (!links.count)
        return true;
    page_paragraph(
        page,
        "%sIf a driver acts on a response, it leaves a trace from which it can be recovered. Skill says how "
        "well that works, from 0 (not at all) to 1, and it converges if it clearly grows with the length of "
        "record used. The last three columns ask the reverse: whether the response acts on the driver.",
        *name ? "" : "Here the areas are taken as replicates of one system. ");
    page_caution(page, "Cross-map skill alone is no evidence of a driver, even where it converges. Unrelated "
                       "series often reach high skill through trends, slow swings or the choice among many "
                       "lags. Go by the verdicts of the driver test, which allows for these.");
    page_table_begin(
        page, WORDS("Driver", "Response", "Skill", "Lag", "Converges", "Reverse skill", "Lag", "Converges"));
    for (const Link *link = links.shown; link < links.shown + links.count; link++) {
        page_cell(page, "%s", link->driver->words);
        page_cell(page, "%s", link->response->words);
        describe_direction(page, link->forward);
        describe_direction(page, link->reverse);
    }
    page_table_end(page);
    if (links.more)
        page_paragraph(page, "The other pairs are in ccm/summary.csv.");
    return true;
}

const View ccm_view = {
    .title = "Cross mapping",
    .method = "Convergent cross mapping (Sugihara and others 2012) estimates a supposed cause from the "
              "states of its supposed effect, by simplex projection. It is run in both directions, at each "
              "lag, and with random parts of the record as the library of states. It is said to converge if "
              "the whole record gives a skill above 0 and above that of 97.5% of the smallest libraries. "
              "That describes the series and is no test of significance.",
    .references =
        WORDS("Sugihara and others (2012). Detecting causality in complex ecosystems. Science 338: 496-500."),
    .figures = FIGURES(&by_lag, &by_size),
    .draw = draw,
    .describe = describe,
};
