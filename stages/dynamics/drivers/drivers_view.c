#include "stages/dynamics/drivers/drivers_view.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/dynamics/drivers/verdicts/verdict_row.h"

#include <math.h>

enum {
    MOST_ROWS = 40 /* of one place; verdicts.csv has all */
};

static const char *carrier_words(const VerdictRow *verdict)
{
    static const char *const words[][2] = {
        {"linear", "a straight-line effect"},
        {"passing", "a straight-line effect that is gone one step later"},
        {"spread", "an effect spread over several lags"},
        {"curved", "a curved effect"},
        {"threshold", "a step"},
        {"cross_map", "cross mapping"},
        {"separate", "the sum of the areas' separate evidence"},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (text_equal(verdict_text(verdict, "statistic"), words[i][0]))
            return words[i][1];
    return "a statistic that is not named";
}

static void describe_finding(Arena *arena, Page *page, const VerdictRow *verdict)
{
    const char *const size = verdict_size(arena, verdict);
    const double converges = verdict_number(verdict, "converges");
    Text words = {.arena = arena};
    text_add_format(&words, "%s: %s%s%s. %s The evidence comes from %s.", grade_label(verdict->grade),
                    verdict_link(arena, verdict), *size ? "; it is about " : "", size,
                    verdict_text(verdict, "reason"), carrier_words(verdict));
    if (!isnan(converges))
        text_add(&words, converges > 0 ? " Cross mapping converges." : " Cross mapping does not converge.");
    if (verdict_number(verdict, "lag") == 0)
        text_add_format(&words, " Within one %s the data cannot show which comes first.", verdict->set->step);
    page_paragraph(page, "%s", text_string(&words));
}

static void add_row(Page *page, const VerdictRow *verdict, bool several_responses)
{
    const bool found = verdict_is_finding(verdict);
    if (several_responses)
        page_cell(page, "%s", verdict->response);
    page_cell(page, "%s", verdict->driver);
    page_cell(page, "%s", grade_label(verdict->grade));
    page_cell(page, "%s", found ? shape_name(verdict->shape) : "");
    page_cell(page, "%s", found ? number_fixed(verdict_number(verdict, "lag"), 0).text : "");
    page_cell(page, "%s", number_fixed(verdict_number(verdict, "n"), 0).text);
    page_cell(page, "%s", number_probability(verdict_number(verdict, "p")).text);
    page_cell(page, "%s", number_probability(verdict_number(verdict, "q")).text);
    page_cell(page, "%s", number_fixed(floor(100 * verdict_number(verdict, "power") + 1e-9), 0).text);
    page_cell(page, "%s", number_fixed(ceil(100 * pow(verdict_number(verdict, "ruled_out"), 2)), 0).text);
    page_cell(page, "%s", number_fixed(verdict_number(verdict, "more_years"), 0).text);
}

/* The weightiest of the rows that were assessed, in that order. */
static size_t choose_rows(const SeriesSet *set, const Table *rows, VerdictRow chosen[MOST_ROWS + 1])
{
    size_t count = 0;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const VerdictRow verdict = verdict_at(set, rows, row);
        if (verdict.grade == VERDICT_NOT_ASSESSED)
            continue;
        size_t at = count;
        for (; at > 0 && verdict_outweighs(&verdict, &chosen[at - 1]); at--)
            chosen[at] = chosen[at - 1];
        chosen[at] = verdict;
        count += count < MOST_ROWS;
    }
    return count;
}

static void describe_place(Arena *arena, Page *page, const SeriesSet *set, const Table *rows)
{
    VerdictRow verdicts[MOST_ROWS + 1];
    const size_t count = choose_rows(set, rows, verdicts);
    if (!count)
        return;
    if (verdicts[0].regional)
        page_paragraph(page,
                       "These verdicts join the evidence of the separate areas, allowing for the weather and "
                       "the good years that they share. Sizes are those of a typical area.");
    const bool several = table_distinct(rows, "response")->count > 1;
    const char *const headings[] = {"Response",
                                    "Driver",
                                    "Verdict",
                                    "Shape",
                                    text_format(arena, "Lag (%ss)", set->step),
                                    "Pairs",
                                    "p",
                                    "q",
                                    "Power (%)",
                                    "Ruled out above (%)",
                                    text_format(arena, "More %ss needed", set->time_unit),
                                    NULL};
    page_table_begin(page, headings + !several);
    for (size_t i = 0; i < count; i++)
        add_row(page, &verdicts[i], several);
    page_table_end(page);
    if (count == MOST_ROWS && table_rows(rows) > count)
        page_paragraph(page, "These are the %d weightiest of %zu verdicts; drivers/verdicts.csv has all.",
                       MOST_ROWS, table_rows(rows));
    for (size_t i = 0; i < count && verdict_is_finding(&verdicts[i]); i++)
        describe_finding(arena, page, &verdicts[i]);
}

static bool describe(Job *job, Page *page, const char *area)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const Table *const table = job_table(job, "drivers/verdicts.csv");
    const Names *const areas = table_distinct(table, "area");
    for (size_t i = 0; !*area && i < areas->count; i++)
        if (!series_set_area(&set, areas->items[i]))
            describe_place(job_arena(job), page, &set, table_where(table, "area", areas->items[i]));
    if (series_set_area(&set, area))
        describe_place(job_arena(job), page, &set, table_where(table, "area", area));
    return true;
}

const View drivers_view = {
    .title = "Driver verdicts",
    .method =
        "A driver counts only for what it explains beyond the response's own past, trend and cycle. "
        "Straight, curved, stepped and spread effects are weighed at every lag, together with cross mapping. "
        "The same search is repeated on surrogates: invented drivers with the real one's trend, memory and "
        "gaps, but no link to the response. p is the share of them that do as well as the real one, and q "
        "allows for the number of tests in the study (Benjamini and Hochberg). A driver is supported if q is "
        "at most 0.05, and suggestive if only p is. A supported driver that adds nothing to a stronger one "
        "is a stand-in. Power is the chance of finding a moderate effect, one that explains a quarter of "
        "what the response's last value leaves; it is measured by planting one with this very driver. There "
        "is no link only where such an effect is ruled out; the tables give the least share that is. An "
        "effect's interval allows for the search over lags, and where it spans zero no direction is given. "
        "The test rejects independence: it cannot exclude an unmeasured cause of both series, and it cannot "
        "see an effect that acts only through a slow trend.",
    .references =
        WORDS("Benjamini and Hochberg (1995). Controlling the false discovery rate: a practical and powerful "
              "approach to multiple testing. Journal of the Royal Statistical Society B 57: 289-300.",
              "Ebisuzaki (1997). A method to estimate the statistical significance of a correlation when the "
              "data are serially correlated. Journal of Climate 10: 2147-2153."),
    .figures = FIGURES(&verdict_grid),
    .draw = verdict_grid_draw,
    .describe = describe,
    .question = QUESTION_DRIVERS,
    .conclude = verdicts_conclude,
};
