#include "stages/status/cmsy/views.h"

#include "pipeline/base/number.h"
#include "pipeline/mcmc/chain_tables.h"
#include "stages/common/chapters.h"
#include "stages/common/cmsy_results.h"

FitName fit_shown_for(const Job *job, const char *area)
{
    const FitName whole = cmsy_main_fit(job);
    const Table *const rows = table_where(cmsy_main_fits(job), "group", area);
    return !*area                                               ? whole
           : table_rows(rows) && !text_equal(area, whole.group) ? fit_in_row(rows, 0)
                                                                : (FitName){"", ""};
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const FitName whole = fit_shown_for(job, area);
    if (*whole.group) {
        draw_status(job, gallery, whole, area);
        draw_posterior(job, gallery, whole, area);
    }
    const Table *const fits = cmsy_main_fits(job);
    for (size_t row = 0; row < table_rows(fits) && row < (size_t)job_integer(job, "study", "figure_areas");
         row++)
        if (!text_equal(table_text(fits, row, "group"), whole.group))
            draw_status(job, gallery, fit_in_row(fits, row), table_text(fits, row, "group"));
    return true;
}

static void describe_estimates(Job *job, Page *page, const Table *fits)
{
    static const char *const lines[][2] = {{"b_over_bmsy", "Last biomass over Bmsy"},
                                           {"f_over_fmsy", "Last fishing over Fmsy"},
                                           {"msy", "Maximum sustainable yield, MSY (t)"},
                                           {"catch_at_fmsy", "Catch at Fmsy and the last biomass (t)"},
                                           {"bmsy", "Biomass that gives MSY, Bmsy (t)"},
                                           {"fmsy", "Fishing that gives MSY, Fmsy (per year)"}};
    const char *headings[METHOD_COUNT + 2] = {"Median (95% interval)"};
    const size_t count = table_rows(fits) < METHOD_COUNT ? table_rows(fits) : METHOD_COUNT;
    for (size_t row = 0; row < count; row++)
        headings[row + 1] = method_named(table_text(fits, row, "method")) == METHOD_BSM
                                ? "BSM, with the index"
                                : "CMSY++, catches alone";
    page_table_begin(page, headings);
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        page_cell(page, "%s", lines[i][1]);
        for (size_t row = 0; row < count; row++)
            page_cell(page, "%s",
                      estimate_words(job_arena(job),
                                     estimate_find(job_table(job, "cmsy/estimates.csv"),
                                                   fit_in_row(fits, row), lines[i][0]),
                                     2));
    }
    page_cell(page, "Probability of being below Bmsy");
    for (size_t row = 0; row < count; row++)
        page_cell(page, "%s",
                  number_chance(table_number(fits, row, "yellow") + table_number(fits, row, "red")).text);
    page_cell(page, "Probability of fishing above Fmsy");
    for (size_t row = 0; row < count; row++)
        page_cell(page, "%s",
                  number_chance(table_number(fits, row, "orange") + table_number(fits, row, "red")).text);
    page_table_end(page);
}

static void describe_priors(Job *job, Page *page, FitName fit)
{
    Arena *const arena = job_arena(job);
    const Table *const rows = rows_of_fit(job_table(job, "cmsy/priors.csv"), fit);
    page_table_begin(page,
                     WORDS("Prior", "Range", "From",
                           text_format(arena, "%s's posterior", method_titles[method_named(fit.method)]),
                           "The data"));
    for (size_t row = 0; row < table_rows(rows); row++) {
        const char *const origin = table_text(rows, row, "origin");
        const Estimate posterior = {table_number(rows, row, "posterior"), 0,
                                    table_number(rows, row, "posterior_low"),
                                    table_number(rows, row, "posterior_high")};
        page_cell(page, "%s", prior_title(arena, rows, row));
        page_cell(page, "%s to %s", number_rounded(table_number(rows, row, "low"), 2).text,
                  number_rounded(table_number(rows, row, "high"), 2).text);
        page_cell(page, "the %s", text_equal(origin, "derived") ? "catches" : origin);
        page_cell(page, "%s", estimate_words(arena, posterior, 2));
        page_cell(page, "%s", table_flag(rows, row, "moved") ? "moved it" : "moved nothing");
    }
    page_table_end(page);
}

static void describe_projection(Job *job, Page *page, FitName fit)
{
    const Table *const all = rows_of_fit(job_table(job, "cmsy/projection.csv"), fit);
    if (!table_rows(all))
        return;
    const char *const year = table_text(all, table_rows(all) - 1, "year");
    const Table *const rows = table_where(all, "year", year);
    page_table_begin(page,
                     WORDS("Yearly catch (t)", text_format(job_arena(job), "Biomass over Bmsy in %s", year),
                           "Probability above Bmsy"));
    for (size_t row = 0; row < table_rows(rows); row++) {
        const Estimate status = {table_number(rows, row, "b_over_bmsy"), 0, table_number(rows, row, "low"),
                                 table_number(rows, row, "high")};
        page_cell(page, "%s", table_text(rows, row, "catch"));
        page_cell(page, "%s", estimate_words(job_arena(job), status, 2));
        page_cell(page, "%s", number_chance(table_number(rows, row, "above_bmsy")).text);
    }
    page_table_end(page);
}

static bool describe(Job *job, Page *page, const char *area)
{
    const FitName fit = fit_shown_for(job, area);
    if (!*fit.group)
        return true;
    const Table *const fits = table_where(job_table(job, "cmsy/kobe.csv"), "group", fit.group);
    page_paragraph(page,
                   "A production model asks what stock could have borne these catches up to %s. The figures "
                   "show %s, whose chains have %s.",
                   table_text(fits, 0, "year"), method_titles[method_named(fit.method)],
                   chains_words(job_arena(job), job_table(job, "cmsy/chains.csv"), fit));
    page_caution(page, "These published methods are given for comparison, and the status does not rest on "
                       "them. They read falling catches as a falling stock, and on assessed stocks their "
                       "95%% intervals hold the official value less than half of the time.");
    describe_estimates(job, page, fits);
    describe_priors(job, page, fit);
    describe_projection(job, page, fit);
    return true;
}

const View cmsy_view = {
    .title = "CMSY++ and BSM, as published",
    .method = "A Bayesian state-space Schaefer model, with recruitment falling below a quarter of the "
              "unfished biomass, is fitted to the "
              "smoothed catches alone (CMSY++) and with an index of abundance (BSM). Ranges of B/k that the "
              "study does not give come "
              "from a neural network trained on simulated stocks. Results are posterior medians with 95% "
              "intervals.",
    .references = WORDS("Froese and others (2023). New developments in the analysis of catch time series as "
                        "the basis for fish stock assessments: the CMSY++ method."),
    .figures = FIGURES(&course_figure, &kobe_figure, &equilibrium_figure, &projection_figure, &priors_figure,
                       &cloud_figure, &production_chains_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
    .conclude = cmsy_conclude,
};
