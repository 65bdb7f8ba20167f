/* The chapter on the data that would most sharpen the answers, judged from what the study lacks. */
#include "stages/report/report.h"

#include "stages/common/screening.h"
#include "stages/common/stock_record.h"

enum {
    MOST_WISHES = 4,
    STALE_YEARS = 2,    /* by which an index may end before the landings */
    TELLING_VALUES = 15 /* of an index */
};

typedef struct Wishes {
    const Report *report;
    Page list;
    size_t count;
} Wishes;

static void wish(Wishes *wishes, const char *data, const char *gain)
{
    if (wishes->count++ >= MOST_WISHES)
        return;
    page_markup(&wishes->list, "<li>");
    page_element(&wishes->list, "b", data);
    page_element(&wishes->list, "span", gain);
    page_markup(&wishes->list, "</li>\n");
}

static bool has_line(const Report *report, const char *method)
{
    return table_extent(table_where(job_table(report->job, "status/evidence.csv"), "method", method),
                        "weight")
               .most > 0;
}

static void wish_for_series(Wishes *wishes, const StockRecord *record)
{
    const Report *const report = wishes->report;
    const Abundance index = record_joint_index(report->arena, record, false);
    if (screening_objection(report->job,
                            WORDS("landings", "removals", "effort", "index", "trips", "lengths", "fish")))
        wish(wishes, "Checked records.", "No new data can help while likely errors hold back the answers.");
    if (!record->years)
        wish(wishes, "Yearly landings.", "Five years of them would allow advice in tonnes.");
    else if (record->years < 10)
        wish(wishes, "More years of landings.",
             text_format(report->arena, "The unbroken record has %zu, and a model of the stock needs ten.",
                         record->years));
    if (!index.count)
        wish(wishes, "A yearly survey, or the fishing effort behind the landings.",
             "An index of abundance shows whether the stock rises or falls, and lets the advice follow it.");
    else if (record->years && index.years[index.count - 1] + STALE_YEARS < record_last_year(record))
        wish(wishes, "An index for the latest years.",
             text_format(report->arena, "This one ends in %.0f, so the advice cannot follow the stock.",
                         index.years[index.count - 1]));
    else if (table_rows(table_where(job_table(report->job, "indices/agreement.csv"), "disagree", "1")))
        wish(wishes, "A review of the indices.",
             "They disagree. Knowing which of them follows the stock matters more than adding another.");
    else if (index.count < TELLING_VALUES)
        wish(wishes, "More years of the index.",
             text_format(report->arena, "With %zu, it shows little of how the stock responds to fishing.",
                         index.count));
}

static void wish_for_samples(Wishes *wishes)
{
    const Report *const report = wishes->report;
    if (!has_line(report, "lengths") && !project_has(report->project, "lengths"))
        wish(wishes, "Lengths from the catch, with growth and size at maturity.",
             "One year's sample gives a view of the stock that does not rest on the landings, and allows "
             "advice on size limits.");
    else if (!has_line(report, "lengths"))
        wish(wishes, "Recent lengths, with growth, size at maturity and natural mortality.",
             "The lengths at hand could not be used to judge the stock.");
    if (!has_line(report, "ages"))
        wish(wishes, "Ages of a sample of the catch.",
             "They show directly how fast the fish grow and die, which otherwise has to be inferred.");
}

static void wish_for_drivers(Wishes *wishes)
{
    const Report *const report = wishes->report;
    const Table *const verdicts = job_table(report->job, "drivers/verdicts.csv");
    if (!project_has(report->project, "environment"))
        wish(wishes, "Measurements of the environment.",
             "Temperature, nutrients or river flow over the years of an index would allow a test of what "
             "drives the stock.");
    else if (table_rows(table_where(verdicts, "verdict", "cannot_tell")) +
             table_rows(table_where(verdicts, "verdict", "suggestive")))
        wish(wishes, "More years of the environment beside the index.",
             "Some drivers can be neither confirmed nor ruled out yet.");
}

bool further_data_add_chapter(Report *report)
{
    StockRecord record;
    if (!stock_record(report->job, false, &record))
        return false;
    Wishes wishes = {report, report_new_page(report)};
    wish_for_series(&wishes, &record);
    wish_for_samples(&wishes);
    if (record.index_count &&
        !table_rows(table_where(job_table(report->job, "indices/indices.csv"), "origin", "index")))
        wish(&wishes, "A survey that is independent of the fishery.",
             "The index comes from the fleet's own catch rates, which can stay high while a stock falls.");
    wish_for_drivers(&wishes);
    if (record.years && !project_has(report->project, "removals"))
        wish(&wishes, "Discards, and recreational or unreported catches.",
             "The record of the catch holds the landings alone.");

    Page page = report_new_page(report);
    if (wishes.count)
        text_add_format(&page.html, "<ol class=\"wishes\">\n%s</ol>\n", text_string(&wishes.list.html));
    else
        page_paragraph(&page, "No kind of data is lacking. Keeping each series going will do most.");
    report_add_chapter(report, "Which data would sharpen the answers", &page, false);
    return true;
}
