#include "stages/data/screen/screen_view.h"

#include "stages/common/chapters.h"
#include "stages/common/screening.h"
#include "stages/common/series_set.h"

#include <math.h>

enum {
    MOST_LEADING = 3,
    ROW_PIXELS = 190
};

static const FigureKind grave_figure = {"grave", "The series of each grave finding, with its years marked.",
                                        "screen/evidence.csv", "suspects"};
static const FigureKind doubts_figure = {"doubts", "The same for each doubt.", "screen/evidence.csv",
                                         "suspects"};

static const char *subject_of(Arena *arena, const Table *findings, size_t row)
{
    const char *const area = table_text(findings, row, "area");
    const char *const variable = table_text(findings, row, "variable");
    const bool whole = text_equal(area, AREA_ALL);
    return text_format(arena, "%s%s%s", *variable ? variable : table_text(findings, row, "input"),
                       whole ? "" : ", ", whole ? "" : area);
}

static void draw_panel(Arena *arena, Figure *figure, const Table *findings, size_t row, const Table *points)
{
    const char *const unit = table_text(points, 0, "unit");
    const Extent values = table_extent(points, "value"), years = table_extent(points, "year");
    const double first = table_number(findings, row, "year"), last = table_number(findings, row, "last_year");
    const char *const subject = subject_of(arena, findings, row);
    figure_panel(figure, text_capitalised(arena, table_text(findings, row, "summary")), "",
                 *unit ? text_format(arena, "%s (%s)", subject, unit) : subject);
    figure_number(figure, "since", first);
    figure_number(figure, "until", last);
    figure_number(figure, "first", fmin(first, years.least));
    figure_number(figure, "last", fmax(last, years.most));
    figure_number(figure, "low", values.least);
    figure_number(figure, "high", values.most);
    figure_data(figure, "points", table_rows(points),
                COLUMNS(table_numbers(points, "year"), table_numbers(points, "value")));
}

static void draw_severity(Job *job, Gallery *gallery, const FigureKind *kind, const char *severity)
{
    Arena *const arena = job_arena(job);
    const Table *const findings = job_table(job, SCREEN_TABLES);
    Figure *const figure = figure_begin(gallery, kind, "");
    Names shown = {.arena = arena};
    for (size_t row = 0; row < table_rows(findings); row++) {
        const Table *const points =
            table_where(job_table(job, kind->table), "finding", text_format(arena, "%zu", row + 1));
        if (!text_equal(table_text(findings, row, "severity"), severity) ||
            isnan(table_extent(points, "value").least + table_extent(points, "year").least +
                  table_number(findings, row, "year") + table_number(findings, row, "last_year")))
            continue;
        draw_panel(arena, figure, findings, row, points);
        names_add(&shown, table_text(findings, row, "summary"));
    }
    figure_row_height(figure, ROW_PIXELS);
    figure_caption(figure, "%s The suspect years are shaded. A wide range has a logarithmic scale.",
                   kind == &grave_figure ? "Grave findings." : "Doubts.");
    figure_alt(figure, "The series that show %s.", text_join(arena, shown.items, shown.count, MOST_LEADING));
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (!*area) {
        draw_severity(job, gallery, &grave_figure, "grave");
        draw_severity(job, gallery, &doubts_figure, "doubt");
    }
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const findings = job_table(job, SCREEN_TABLES);
    const size_t count = table_rows(findings);
    if (!*area && !count)
        page_paragraph(page, "No change of unit, wild or incomplete year, repeated row, swapped column or "
                             "impossible value was found.");
    else if (!*area)
        page_paragraph(page,
                       "The screen has %zu finding%s, %zu of them grave. The warnings below say what each "
                       "would do to the answers, and how to mend or accept it.",
                       count, text_plural(count), table_rows(table_where(findings, "severity", "grave")));
    return true;
}

static bool conclude(Job *job, Findings *findings)
{
    const Table *const grave = table_where(job_table(job, SCREEN_TABLES), "severity", "grave");
    Arena *const arena = job_arena(job);
    Names errors = {.arena = arena}, incomplete = {.arena = arena};
    for (size_t row = 0; row < table_rows(grave); row++)
        names_add(text_equal(table_text(grave, row, "kind"), "incomplete_year") ? &incomplete : &errors,
                  table_text(grave, row, "summary"));
    if (errors.count)
        findings_add(findings, FINDING_CAVEAT, errors.count > 1 ? "Likely errors" : "Likely error",
                     "The data seem to hold %s. The warnings say how to mend or accept %s.",
                     text_join(arena, errors.items, errors.count, MOST_LEADING),
                     errors.count > 1 ? "them" : "it");
    if (incomplete.count)
        findings_add(findings, FINDING_CAVEAT, "Left out", "The status and the advice leave out %s.",
                     text_join(arena, incomplete.items, incomplete.count, MOST_LEADING));
    return true;
}

const View screen_view = {
    .title = "Errors in the data",
    .method = "Each input is reduced to yearly series. A step from one year to the next is suspect if it is "
              "several times the series' usual step, and grave if it fits a factor between units and the "
              "other series do not explain it. The rows are searched for repeats, and each year for missing "
              "months and areas.",
    .figures = FIGURES(&grave_figure, &doubts_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_QUALITY,
    .question = QUESTION_DATA,
    .conclude = conclude,
};
