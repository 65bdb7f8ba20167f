/* The figures that show what the data added to the priors. */
#include "stages/status/cmsy/views.h"

#include "pipeline/mcmc/chain_tables.h"
#include "stages/common/cmsy_results.h"

const FigureKind cloud_figure = {"cloud", "The draws of r and k, with their prior ranges.", "cmsy/draws.csv"};
const FigureKind priors_figure = {"priors", "Each prior range beside its posterior.", "cmsy/priors.csv"};
const FigureKind production_chains_figure = {"chains", "Traces and posteriors of MSY and the last B/k.",
                                             "cmsy/draws.csv"};

const char *prior_title(Arena *arena, const Table *priors, size_t row)
{
    const char *const parameter = table_text(priors, row, "parameter");
    return text_equal(parameter, "r")     ? "Growth rate, r (per year)"
           : text_equal(parameter, "k")   ? "Unfished biomass, k (t)"
           : text_equal(parameter, "msy") ? "MSY (t)"
                                          : text_format(arena, "B/k in %s", table_text(priors, row, "year"));
}

static void draw_cloud(Job *job, Figure *figure, FitName fit, const Table *fits)
{
    const Table *const draws = job_table(job, "cmsy/draws.csv"), *const estimates =
                                                                     job_table(job, "cmsy/estimates.csv");
    for (size_t row = 0; row < table_rows(fits); row++) {
        const FitName each = fit_in_row(fits, row);
        const Table *const r = estimate_rows(draws, each, "r"), *const k = estimate_rows(draws, each, "k");
        const Table *const r_prior = estimate_rows(job_table(job, "cmsy/priors.csv"), each, "r");
        const Table *const k_prior = estimate_rows(job_table(job, "cmsy/priors.csv"), each, "k");
        if (!table_rows(r) || table_rows(k) != table_rows(r) || !table_rows(r_prior) || !table_rows(k_prior))
            continue;
        figure_panel(figure, method_titles[method_named(each.method)], "Growth rate, r (per year)",
                     "Unfished biomass, k (t)");
        figure_data(figure, "draws", table_rows(r),
                    COLUMNS(table_numbers(r, "value"), table_numbers(k, "value")));
        figure_number(figure, "r_low", table_number(r_prior, 0, "low"));
        figure_number(figure, "r_high", table_number(r_prior, 0, "high"));
        figure_number(figure, "k_low", table_number(k_prior, 0, "low"));
        figure_number(figure, "k_high", table_number(k_prior, 0, "high"));
    }
    figure_row_height(figure, 290);
    figure_caption(figure, "Each point is a draw, and the grey box holds the prior ranges. A small, fast "
                           "stock and a large, slow one give "
                           "the same catches, so MSY is better known than r or k.");
    figure_alt(figure, "r is %s and k is %s t.",
               estimate_words(job_arena(job), estimate_find(estimates, fit, "r"), 2),
               estimate_words(job_arena(job), estimate_find(estimates, fit, "k"), 3));
}

static void add_prior_panel(Job *job, Figure *figure, const Table *rows)
{
    Arena *const arena = job_arena(job);
    const size_t count = table_rows(rows);
    const char **const names = NEW(arena, const char *, count + 1);
    names[0] = "Prior";
    for (size_t row = 0; row < count; row++)
        names[row + 1] = method_titles[method_named(table_text(rows, row, "method"))];
    figure_panel(figure, "", prior_title(arena, rows, 0), "");
    figure_texts(figure, "names", names, count + 1);
    figure_number(figure, "low", table_number(rows, 0, "low"));
    figure_number(figure, "high", table_number(rows, 0, "high"));
    figure_number(figure, "is_share", *table_text(rows, 0, "year") != '\0');
    figure_data(figure, "fits", count,
                COLUMNS(table_numbers(rows, "posterior"), table_numbers(rows, "posterior_low"),
                        table_numbers(rows, "posterior_high")));
}

static void draw_priors(Job *job, Figure *figure, FitName fit)
{
    const Table *const rows = table_where(job_table(job, "cmsy/priors.csv"), "group", fit.group);
    const Names *const parameters = table_distinct(rows, "parameter");
    for (size_t i = 0; i < parameters->count; i++)
        add_prior_panel(job, figure, table_where(rows, "parameter", parameters->items[i]));
    figure_row_height(figure, 135);
    figure_caption(figure, "Prior ranges in grey, and posterior medians with 95%% intervals. Where they are "
                           "alike, the result is the assumption.");
    figure_alt(figure, "%s moved %zu of its %zu priors.", method_titles[method_named(fit.method)],
               table_rows(table_where(rows_of_fit(rows, fit), "moved", "1")), parameters->count);
}

static void draw_chains(Job *job, Figure *figure, FitName fit)
{
    Arena *const arena = job_arena(job);
    chains_panels(arena, figure, job_table(job, "cmsy/draws.csv"), fit, "msy", "MSY (t)");
    chains_panels(arena, figure, job_table(job, "cmsy/draws.csv"), fit, "b_over_k", "Last B / k");
    figure_row_height(figure, 200);
    figure_caption(figure, "The four chains of %s, each in a colour. They should overlap and show no drift.",
                   method_titles[method_named(fit.method)]);
    figure_alt(figure, "The chains have %s.", chains_words(arena, job_table(job, "cmsy/chains.csv"), fit));
}

void draw_posterior(Job *job, Gallery *gallery, FitName fit, const char *area)
{
    draw_priors(job, figure_begin(gallery, &priors_figure, area), fit);
    draw_cloud(job, figure_begin(gallery, &cloud_figure, area), fit,
               table_where(job_table(job, "cmsy/kobe.csv"), "group", fit.group));
    draw_chains(job, figure_begin(gallery, &production_chains_figure, area), fit);
}
