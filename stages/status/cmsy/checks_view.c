#include "stages/status/cmsy/views.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/common/cmsy_results.h"
#include "stages/status/path_panels.h"

static const FigureKind retrospective_figure = {"retrospective",
                                                "The status as it would have been judged in earlier years.",
                                                "cmsy_checks/retrospective.csv", "lines"};

static void add_panel(Job *job, Figure *figure, FitName fit, const char *parameter)
{
    refits_data(job_arena(job), figure, estimate_rows(job_table(job, "cmsy/yearly.csv"), fit, parameter),
                rows_of_fit(job_table(job, "cmsy_checks/retrospective.csv"), fit), parameter, "dropped",
                "\u2212");
}

static const char *rho_words(Job *job, FitName fit)
{
    const Table *const estimates = job_table(job, "cmsy_checks/estimates.csv");
    return text_format(job_arena(job), "Mohn's rho is %s for biomass and %s for fishing.",
                       number_fixed(estimate_find(estimates, fit, "rho_b_over_bmsy").value, 2).text,
                       number_fixed(estimate_find(estimates, fit, "rho_f_over_fmsy").value, 2).text);
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const Table *const fits = cmsy_main_fits(job);
    for (size_t row = 0; row < table_rows(fits); row++) {
        const FitName fit = fit_in_row(fits, row);
        if (!table_rows(rows_of_fit(job_table(job, "cmsy_checks/retrospective.csv"), fit)))
            continue;
        Figure *const figure =
            figure_begin(gallery, &retrospective_figure,
                         text_equal(fit.group, cmsy_main_fit(job).group) ? area : fit.group);
        figure_panel(figure, "Biomass", "Year", "B / Bmsy");
        add_panel(job, figure, fit, "b_over_bmsy");
        figure_panel(figure, "Fishing", "Year", "F / Fmsy");
        add_panel(job, figure, fit, "f_over_fmsy");
        figure_caption(figure, "The medians from all years, and with so many of the last dropped. Ends that "
                               "all lie to one side are a sign of bias.");
        figure_alt(figure, "%s", rho_words(job, fit));
    }
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const FitName fit = fit_shown_for(job, area);
    const Table *const rows = table_where(job_table(job, "cmsy_checks/end_ranges.csv"), "group", fit.group);
    if (!table_rows(rows))
        return true;
    page_paragraph(page, "The same fits under other assumptions about the last year. The more a status "
                         "follows the assumed range, the less the data say.");
    page_table_begin(page, WORDS("Fit", "Assumed B/k", "B/Bmsy", "F/Fmsy", "MSY (t)"));
    for (size_t row = 0; row < table_rows(rows); row++) {
        const Estimate status = {table_number(rows, row, "b_over_bmsy"), 0, table_number(rows, row, "low"),
                                 table_number(rows, row, "high")};
        page_cell(page, "%s", method_titles[method_named(table_text(rows, row, "method"))]);
        page_cell(page, "%s to %s", table_text(rows, row, "end_low"), table_text(rows, row, "end_high"));
        page_cell(page, "%s", estimate_words(job_arena(job), status, 2));
        page_cell(page, "%s", number_rounded(table_number(rows, row, "f_over_fmsy"), 2).text);
        page_cell(page, "%s", number_rounded(table_number(rows, row, "msy"), 2).text);
    }
    page_table_end(page);
    if (table_rows(rows_of_fit(job_table(job, "cmsy_checks/estimates.csv"), fit)))
        page_paragraph(page,
                       "%s It is the mean share by which a last year's value changed once later years came "
                       "in; above 0, it was first put too high.",
                       rho_words(job, fit));
    return true;
}

const View cmsy_checks_view = {
    .title = "How much the catch model rests on its assumptions",
    .method = "The production model is fitted again under three ranges of the last B/k and, on request, "
              "without its last years.",
    .reads = WORDS("landings/landings.csv"),
    .figures = FIGURES(&retrospective_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
};
