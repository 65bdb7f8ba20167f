/* The chapter that sets other catches beside the advice. */
#include "stages/report/report.h"

#include "pipeline/base/number.h"

#include <math.h>

enum {
    YEARS_AHEAD = 5
};

static const char *title_of(Arena *arena, const Table *options, size_t row)
{
    const char *const option = table_text(options, row, "option");
    const double share = table_number(options, row, "catch") /
                         table_extent(table_where(options, "option", "recent_catch"), "catch").most;
    return text_equal(option, "no_catch")       ? "No catch"
           : text_equal(option, "advice")       ? "\u25b6 The advice"
           : text_equal(option, "recent_catch") ? "The recent catch"
           : share < 10 ? text_format(arena, "About %.0f%% %s", 5 * round(20 * fabs(share - 1)),
                                      share < 1 ? "less" : "more")
                        : "Another catch";
}

void options_add_chapter(Report *report)
{
    Arena *const arena = report->arena;
    const Table *const all = job_table(report->job, "advice/projections.csv");
    const Table *const chosen = table_where(job_table(report->job, "advice/advice.csv"), "chosen", "1");
    const Extent years = table_extent(all, "year");
    const Table *const late = table_where(all, "year", number_exact(years.most).text);
    const Table *const early = table_where(all, "year", number_exact(years.least + YEARS_AHEAD).text);
    if (!table_rows(late) || table_rows(early) != table_rows(late))
        return;
    const double landed = table_extent(chosen, "landings").most / table_extent(chosen, "catch").most;
    Page page = report_new_page(report);
    page_paragraph(
        &page,
        "What would follow if the same catch were taken every year from %.0f. The advice itself is "
        "to be renewed as data come in.",
        years.least);
    if (!summary_has_status(report))
        page_caution(&page, "This stock's size is not known. The figures are for the whole range of stocks "
                            "that could have given these catches.");
    const char *headings[7] = {"Option", "Catch (t)", "Of it landed (t)"};
    size_t count = landed < 0.995 ? 3 : 2;
    headings[count++] = text_format(arena, "Stock in %.0f (target = 1)", years.least + YEARS_AHEAD);
    headings[count++] = text_format(arena, "Dangerously low in %.0f", years.least + YEARS_AHEAD);
    headings[count] = text_format(arena, "Dangerously low in %.0f", years.most);
    page_table_begin(&page, headings);
    for (size_t row = 0; row < table_rows(late); row++) {
        page_cell(&page, "%s", title_of(arena, late, row));
        page_cell(&page, "%s", number_amount(table_number(late, row, "catch")).text);
        if (landed < 0.995)
            page_cell(&page, "%s", number_amount(landed * table_number(late, row, "catch")).text);
        page_cell(&page, "%s", number_fixed(table_number(early, row, "b_over_bmsy"), 1).text);
        page_cell(&page, "%s", number_odds(table_number(early, row, "risk")).text);
        page_cell(&page, "%s", number_odds(table_number(late, row, "risk")).text);
    }
    page_table_end(&page);
    page_element(&page, "p class=\"settings\"",
                 "The last two columns are the chance that the stock is below 0.3 of its target.");
    report_add_chapter(report, "Catch options", &page, false);
}
