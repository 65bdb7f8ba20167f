/* Every model's view of the status, side by side. */
#include "stages/report/report.h"

enum {
    MOST_SHOWN = 24
};

const Schema status_schema = {
    "status.csv",
    "Every model's view of the status.",
    (const Column[]){
        {"subject", COLUMN_TEXT, "the group or area; empty for the whole stock"},
        {"model", COLUMN_TEXT, "the model"},
        {"aspect", COLUMN_TEXT, "stock for its size, or fishing for the pressure on it"},
        {"measure", COLUMN_TEXT, "what is judged"},
        {"value", COLUMN_TEXT, "its estimate, with the 95% interval"},
        {"reference", COLUMN_TEXT, "where it should be"},
        {"reading", COLUMN_TEXT, "good or poor if the whole interval lies on one side of that, else unclear"},
        {"leaning", COLUMN_TEXT, "the same for the estimate alone; unclear where that says nothing"},
        {0},
    },
};

static const char *const readings[] = {
    [OUTLOOK_GOOD] = "good", [OUTLOOK_UNCLEAR] = "unclear", [OUTLOOK_POOR] = "poor"};

void status_put(const Report *report)
{
    Writer *const out = job_writer(report->job, &status_schema);
    for (size_t i = 0; i < report->opinion_count; i++) {
        const Opinion *const opinion = &report->opinions[i];
        const char *const cells[] = {opinion->subject,
                                     opinion->model,
                                     opinion->of_fishing ? "fishing" : "stock",
                                     opinion->measure,
                                     opinion->value,
                                     opinion->reference,
                                     readings[opinion->outlook],
                                     readings[opinion->leaning]};
        for (size_t j = 0; j < COUNT_OF(cells); j++)
            put_text(out, text_printable(report->arena, cells[j]));
        put_end(out);
    }
}

static const char *titled(Arena *arena, const Opinion *opinion)
{
    return *opinion->subject ? text_format(arena, "%s, %s", opinion->model, opinion->subject)
                             : opinion->model;
}

/* The whole stock comes first, and its size before the fishing. */
static void write_rows(const Report *report, Page *page)
{
    static const char *const marks[] = {[OUTLOOK_GOOD] = "\u25cf Good", [OUTLOOK_POOR] = "\u25bc Poor"};
    static const char *const leanings[] = {[OUTLOOK_UNCLEAR] = "Unclear",
                                           [OUTLOOK_GOOD] = "\u25cb Leans good",
                                           [OUTLOOK_POOR] = "\u25bd Leans poor"};
    size_t shown = 0;
    for (size_t rank = 0; rank < 4; rank++)
        for (size_t i = 0; i < report->opinion_count && shown < MOST_SHOWN; i++) {
            const Opinion *const opinion = &report->opinions[i];
            if ((*opinion->subject ? 2U : 0U) + opinion->of_fishing != rank)
                continue;
            page_cell(page, "%s",
                      opinion->outlook == OUTLOOK_UNCLEAR ? leanings[opinion->leaning]
                                                          : marks[opinion->outlook]);
            page_cell(page, "%s", titled(report->arena, opinion));
            page_cell(page, "%s", opinion->measure);
            page_cell(page, "%s", opinion->value);
            page_cell(page, "%s", opinion->reference);
            shown++;
        }
}

void status_write(const Report *report, Page *page)
{
    if (!report->opinion_count)
        return;
    Page part = report_new_page(report);
    page_paragraph(
        &part, "What each method says by its own lights, before the status weighs it. A reading is good or "
               "poor only if its whole interval is, and it does not hang on a prior.");
    page_table_begin(&part, WORDS("Reading", "Model", "Measure", "Estimate (95% interval)", "Should be"));
    write_rows(report, &part);
    page_table_end(&part);
    page_markup(&part, report->opinion_count > MOST_SHOWN ? "<p class=\"settings\">More rows: "
                                                          : "<p class=\"settings\">Numbers: ");
    page_link(&part, "report/status.csv", "report/status.csv");
    page_markup(&part, "</p>\n");
    report_fold(page, "The models side by side", NULL, &part);
}
