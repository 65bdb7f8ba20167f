#include "stages/status/cmsy/tables.h"

#include "pipeline/base/number.h"
#include "pipeline/mcmc/chain_tables.h"
#include "stages/common/series_set.h"

const Schema production_estimates_schema = {
    "estimates.csv",
    "Posterior medians by the methods cmsy and bsm: r, k, msy, bmsy, fmsy and process_error; for the start "
    "of the last "
    "year biomass, b_over_k and b_over_bmsy, with that year's f_over_fmsy and catch_at_fmsy; and for bsm q.",
    estimate_columns};

const Schema production_yearly_schema = {
    "yearly.csv",
    "Posterior medians by year: biomass, b_over_bmsy, f, f_over_fmsy, and for bsm the fitted index.",
    yearly_columns};

const Schema kobe_schema = {
    "kobe.csv",
    "The probability of each quarter of the Kobe plot in the last year.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the area"},
        {"method", COLUMN_TEXT, "cmsy or bsm"},
        {"year", COLUMN_INTEGER, "the last year"},
        {"green", COLUMN_NUMBER, "B above Bmsy, and F below Fmsy"},
        {"orange", COLUMN_NUMBER, "both above"},
        {"yellow", COLUMN_NUMBER, "both below"},
        {"red", COLUMN_NUMBER, "B below Bmsy, and F above Fmsy"},
        {"leads", COLUMN_FLAG, "whether this is the fit that is projected and that abc uses"},
        {0},
    },
};

const Schema catches_schema = {
    "catches.csv",
    "What the model was fitted to.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the area"},
        {"year", COLUMN_INTEGER, "the year"},
        {"catch", COLUMN_NUMBER, "the landings and any removals", "t"},
        {"smoothed", COLUMN_NUMBER, "the same as the model takes it", "t"},
        {"filled", COLUMN_FLAG, "whether the year had no landings, and its catch is a guess"},
        {"index", COLUMN_NUMBER, "the CPUE or index, less any creep"},
        {0},
    },
};

FitName assessment_name(const Assessment *assessment)
{
    return (FitName){assessment->stock->name, method_names[assessment->method]};
}

Estimate posterior_summary(const Fit *fit, const double *draws, double factor)
{
    const Estimate plain = estimate_of_draws(draws, fit->draws);
    return (Estimate){factor * plain.value, factor * plain.se, factor * plain.low, factor * plain.high};
}

void tables_put_catches(Job *job, const Stock *stock, const CatchHistory *history)
{
    Writer *const out = job_writer(job, &catches_schema);
    for (size_t t = 0; t < stock->years; t++) {
        put_text(out, stock->name);
        put_integer(out, stock->first_year + (long)t);
        put_number(out, number_tidy(stock->catches[t]));
        put_number(out, history->smooth[t]);
        put_flag(out, stock->filled[t]);
        put_number(out, stock->index[t]);
        put_end(out);
    }
}

bool tables_put_chains(Job *job, const Assessment *assessment)
{
    const Fit *const fit = &assessment->fit;
    const size_t last = assessment->stock->years - 1;
    const Sampled quantities[] = {{"r", fit->r},
                                  {"k", fit->k},
                                  {"msy", fit->msy},
                                  {"b_over_k", fit->depletion[last]},
                                  {"f_over_fmsy", fit->pressure[last]}};
    const bool is_all = text_equal(assessment->stock->name, AREA_ALL);
    const char *const subject =
        text_format(job_arena(job), "The %s fit%s%s", method_titles[assessment->method], is_all ? "" : " of ",
                    is_all ? "" : assessment->stock->name);
    return chains_put(job, assessment_name(assessment), subject, &fit->posterior, quantities,
                      COUNT_OF(quantities));
}

static void put_year(Job *job, const Assessment *assessment, size_t t, double *work)
{
    const Fit *const fit = &assessment->fit;
    const FitName name = assessment_name(assessment);
    const long year = assessment->stock->first_year + (long)t;
    Writer *const out = job_writer(job, &production_yearly_schema);
    put_yearly(out, name, year, "b_over_bmsy", posterior_summary(fit, fit->depletion[t], 2));
    put_yearly(out, name, year, "f_over_fmsy", posterior_summary(fit, fit->pressure[t], 1));
    for (size_t draw = 0; draw < fit->draws; draw++)
        work[draw] = fit->k[draw] * fit->depletion[t][draw];
    put_yearly(out, name, year, "biomass", posterior_summary(fit, work, 1));
    for (size_t draw = 0; draw < fit->draws; draw++)
        work[draw] = fit->taken[t][draw] / work[draw];
    put_yearly(out, name, year, "f", posterior_summary(fit, work, 1));
    for (size_t draw = 0; draw < fit->draws; draw++)
        work[draw] = fit->q[draw] * fit->k[draw] * fit->depletion[t][draw];
    if (assessment->method == METHOD_BSM)
        put_yearly(out, name, year, "index", posterior_summary(fit, work, 1));
}

static void put_estimates(Job *job, const Assessment *assessment, double *work)
{
    const Fit *const fit = &assessment->fit;
    const FitName name = assessment_name(assessment);
    const size_t last = assessment->stock->years - 1;
    Writer *const out = job_writer(job, &production_estimates_schema);
    put_estimate(out, name, "r", posterior_summary(fit, fit->r, 1));
    put_estimate(out, name, "k", posterior_summary(fit, fit->k, 1));
    put_estimate(out, name, "msy", posterior_summary(fit, fit->msy, 1));
    put_estimate(out, name, "bmsy", posterior_summary(fit, fit->k, 0.5));
    put_estimate(out, name, "fmsy", posterior_summary(fit, fit->r, 0.5));
    for (size_t draw = 0; draw < fit->draws; draw++)
        work[draw] = fit->k[draw] * fit->depletion[last][draw];
    put_estimate(out, name, "biomass", posterior_summary(fit, work, 1));
    put_estimate(out, name, "b_over_k", posterior_summary(fit, fit->depletion[last], 1));
    put_estimate(out, name, "b_over_bmsy", posterior_summary(fit, fit->depletion[last], 2));
    put_estimate(out, name, "f_over_fmsy", posterior_summary(fit, fit->pressure[last], 1));
    for (size_t draw = 0; draw < fit->draws; draw++)
        work[draw] = fit->taken[last][draw] / fit->pressure[last][draw];
    put_estimate(out, name, "catch_at_fmsy", posterior_summary(fit, work, 1));
    put_estimate(out, name, "process_error", posterior_summary(fit, fit->tau, 1));
    if (assessment->method == METHOD_BSM)
        put_estimate(out, name, "q", posterior_summary(fit, fit->q, 1));
}

static void put_kobe(Job *job, const Assessment *assessment, bool leads)
{
    const Fit *const fit = &assessment->fit;
    const size_t last = assessment->stock->years - 1;
    double counts[2][2] = {0}; /* [below Bmsy][above Fmsy] */
    for (size_t draw = 0; draw < fit->draws; draw++)
        counts[fit->depletion[last][draw] < 0.5][fit->pressure[last][draw] > 1]++;
    Writer *const out = job_writer(job, &kobe_schema);
    put_text(out, assessment->stock->name);
    put_text(out, method_names[assessment->method]);
    put_integer(out, assessment->stock->first_year + (long)last);
    for (size_t quarter = 0; quarter < 4; quarter++)
        put_number(out, counts[quarter / 2][quarter % 2] / (double)fit->draws);
    put_flag(out, leads);
    put_end(out);
}

void tables_put_results(Job *job, const Assessment *assessment, bool leads)
{
    double *const work = NEW(job_arena(job), double, assessment->fit.draws);
    put_estimates(job, assessment, work);
    for (size_t t = 0; t < assessment->stock->years; t++)
        put_year(job, assessment, t, work);
    put_kobe(job, assessment, leads);
}
