/* The region stage, and the frame of its page. */
#include "stages/report/region/region.h"

#include "stages/report/report.h"

#include <stdio.h>

enum {
    TERMINAL_WIDTH = 100,
    MOST_NAMED = 3
};

static void write_notes(const Region *region, Page *page, bool warnings)
{
    const Table *const notes = job_table(region->job, "species/notes.csv");
    for (size_t row = 0; row < table_rows(notes); row++)
        if (text_equal(table_text(notes, row, "level"), note_levels[NOTE_WARNING]) == warnings)
            (warnings ? page_caution : page_paragraph)(page, "%s", table_text(notes, row, "note"));
}

/* Said once for all the stocks that it holds for. */
static void write_unclear(const Region *region, Page *page)
{
    Names bare = {.arena = region->arena};
    for (const StockRow *stock = region->stocks; stock < region->stocks + region->count; stock++)
        if (stock->state == STATE_UNCLEAR && stock->has_only_catches)
            names_add(&bare, stock->member->scope.name);
    if (bare.count)
        page_caution(page,
                     "For %s there are only catches, which cannot tell how large a stock is. A cut that is "
                     "advised there "
                     "allows for what is not known, and does not mean that a decline was seen. A survey, "
                     "catch per effort or the lengths of the catch would tell.",
                     bare.count <= MOST_NAMED ? text_join(region->arena, bare.items, bare.count, MOST_NAMED)
                                              : text_format(region->arena, "%zu stocks", bare.count));
}

static void write_sources(const Region *region, Page *page)
{
    page_markup(page, "<section>\n");
    page_element(page, "h2", "About the data");
    const Step *const step = job_step(region->job);
    for (const SettingRef *ref = step->settings; ref < step->settings + step->setting_count; ref++)
        if (ref->setting->given && text_equal(ref->setting->key->name, "source"))
            page_paragraph(page, "Source of [%s]: %s", ref->section, ref->setting->text);
    write_notes(region, page, false);
    page_markup(page, "<p>The numbers are in ");
    page_link(page, "region/stocks.csv", "region/stocks.csv");
    page_markup(page, ", and the methods in each stock's report.</p>\n</section>\n");
}

static bool run(Job *job)
{
    Region region = region_gather(job);
    size_t failed = 0;
    while (failed < region.count && region.stocks[failed].failed)
        failed++;
    if (failed && failed == region.count)
        return FAIL(job_error(job), "no stock could be run. %s: %s", region.stocks[0].member->scope.name,
                    region.stocks[0].reason);
    region_put_stocks(&region);
    const Shares shares = region_put_shares(&region);
    const Report report = report_begin(job);
    const Table *stocks;
    if (!table_read(region.arena, "region/stocks.csv", &job_writer(job, &region_stocks_schema)->content,
                    &region_stocks_schema, &stocks, job_error(job)))
        return false;

    Page page = document_begin(&report, true);
    page_markup(&page, "<main>\n");
    page_element(&page, "h1", document_title(&report));
    page_element(&page, "p class=\"opening\"", overview_summary(region.arena, stocks));
    write_notes(&region, &page, true);
    write_unclear(&region, &page);
    overview_write(&region, &page);
    if (!region_history_write(&region, &page) || !pictures_write_kobe(&region, &page))
        return false;
    pictures_write_shares(&region, &shares, &page);
    shared_drivers_write(&region, &page);
    write_sources(&region, &page);
    page_markup(&page, "</main>\n</body>\n</html>\n");
    const Text package = data_package_write(&report);
    job_add_product(job, "report.html", &page.html);
    job_add_product(job, "datapackage.json", &package);
    return true;
}

static void announce(Job *job)
{
    Arena *const arena = job_arena(job);
    Text text = {.arena = arena};
    text_add_wrapped(&text,
                     text_printable(arena, overview_summary(arena, job_table(job, "region/stocks.csv"))), 0,
                     TERMINAL_WIDTH);
    printf("\n%s\nReport: %s\n", text_string(&text), project_path(job_project(job), "report.html"));
}

const Stage region_stage = {
    .name = "region",
    .summary =
        "With [study] stocks, write the region's report from those of its stocks, and region/kobe.svg.",
    .writes =
        SCHEMAS(&region_stocks_schema, &region_shares_schema, &region_drivers_schema, &region_changes_schema),
    .regional = true,
    .documents = WORDS("report.html", "datapackage.json"),
    .run = run,
    .enrol = region_history_enrol,
    .watches = WATCHES({"region/stocks.csv", CHANGE_VERDICT, WORDS("stock"), "state"}),
    .announce = announce,
};
