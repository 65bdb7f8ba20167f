#include "stages/status/production/production.h"

#include "stages/common/life.h"

const Schema production_estimates = {"estimates.csv",
                                     "`fit`: posterior medians of r, k (t), msy (t), bmsy (t), fmsy, "
                                     "process_sd and its `spells` (autocorrelation), and of "
                                     "b_over_bmsy and f_over_fmsy in the last `year`; `shape` is Bmsy/k. "
                                     "With a driver, `driver` has its `effect` on the "
                                     "logarithm of a year's biomass for one standard deviation, recent_msy, "
                                     "and the change in B/Bmsy over the record "
                                     "by_fishing, by_driver and by_rest.",
                                     estimate_columns};

const Schema production_yearly = {
    "yearly.csv",
    "`fit`: the catch (t), and the biomass (t), b_over_bmsy and f_over_fmsy at the start of each year.",
    yearly_columns};

const Schema production_fits = {
    "fits.csv",
    "Each index beside the model's value for it.",
    (const Column[]){
        {"fleet", COLUMN_TEXT, "the survey or fleet"},
        {"year", COLUMN_INTEGER, "the year"},
        {"index", COLUMN_NUMBER, "its value, less any creep"},
        {"estimate", COLUMN_NUMBER, "the model's"},
        {"low", COLUMN_NUMBER, "the lower end of its interval"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {0},
    },
};

const Schema production_diagnostics = {
    "diagnostics.csv",
    "The checks of the fit.",
    (const Column[]){
        {"check", COLUMN_TEXT, "convergence, runs, retrospective, hindcast, prior, leave_out or driver"},
        {"subject", COLUMN_TEXT, "the index, quantity or driver"},
        {"value", COLUMN_NUMBER,
         "in that order: effective draws, p, Mohn's rho, the mean absolute scaled error, the posterior's "
         "spread over the prior's, the last B/Bmsy, the gain in log score"},
        {"passed", COLUMN_NUMBER, "1 or 0; empty where there is too little to tell"},
        {"meaning", COLUMN_TEXT, "the result in a sentence"},
        {0},
    },
};

void production_put_check(Job *job, const char *check, const char *subject, double value, double verdict,
                          const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Writer *const out = job_writer(job, &production_diagnostics);
    put_text(out, check);
    put_text(out, subject);
    put_number(out, value);
    put_number(out, isnan(value) ? NAN : verdict);
    put_text(out, text_vformat(job_arena(job), format, arguments));
    put_end(out);
    va_end(arguments);
}

static Estimate summary_times(const Production *work, const double *values, const double *factors,
                              double factor)
{
    double *const products = NEW(job_arena(work->job), double, work->fit.draws);
    for (size_t i = 0; i < work->fit.draws; i++)
        products[i] = values[i] * (factors ? factors[i] : factor);
    return production_summary(&work->fit, products);
}

static void put_fits(const Production *work)
{
    Writer *const out = job_writer(work->job, &production_fits);
    for (size_t j = 0; j < work->model.index_count; j++) {
        const IndexSeries *const index = &work->model.indices[j];
        for (size_t i = 0; i < index->count; i++) {
            const Estimate fitted = production_summary(
                &work->fit, production_log_index(job_arena(work->job), &work->fit, j, index->years[i]));
            const double logs[] = {index->logs[i], fitted.value, fitted.low, fitted.high};
            put_text(out, work->fleets[j]);
            put_integer(out, work->record.first_year + (long)index->years[i]);
            for (size_t k = 0; k < COUNT_OF(logs); k++)
                put_number(out, exp(logs[k]));
            put_end(out);
        }
    }
}

void production_put_results(const Production *work)
{
    Arena *const arena = job_arena(work->job);
    const ProductionModel *const model = &work->model;
    const ProductionFit *const fit = &work->fit;
    const FitName name = {GROUP_ALL, "fit"};
    Writer *const out = job_writer(work->job, &production_estimates), *const yearly = job_writer(
                                                                          work->job, &production_yearly);
    Estimate biomass = estimate_point(NAN), fishing = biomass;
    for (size_t t = 0; t < model->years; t++) {
        const long year = work->record.first_year + (long)t;
        biomass = production_summary(fit, production_b_over_bmsy(arena, model, fit, t));
        fishing = production_summary(fit, production_f_over_fmsy(arena, model, fit, t));
        put_yearly(yearly, name, year, "catch", estimate_point(model->catches[t]));
        put_yearly(yearly, name, year, "biomass", summary_times(work, fit->depletion[t], fit->k, 0));
        put_yearly(yearly, name, year, "b_over_bmsy", biomass);
        put_yearly(yearly, name, year, "f_over_fmsy", fishing);
    }
    put_estimate(out, name, "r", production_summary(fit, fit->r));
    put_estimate(out, name, "k", production_summary(fit, fit->k));
    put_estimate(out, name, "msy", production_summary(fit, fit->msy));
    put_estimate(out, name, "bmsy", summary_times(work, fit->k, NULL, curve_peak(model->power)));
    put_estimate(out, name, "fmsy", summary_times(work, fit->r, NULL, 1 / model->power));
    put_estimate(out, name, "b_over_bmsy", biomass);
    put_estimate(out, name, "f_over_fmsy", fishing);
    put_estimate(out, name, "process_sd", production_summary(fit, fit->process_sd));
    put_estimate(out, name, "spells", production_summary(fit, fit->spells));
    put_estimate(out, name, "shape", estimate_point(job_number(work->job, "production", "shape")));
    put_estimate(out, name, "year", estimate_point(record_last_year(&work->record)));
    put_fits(work);
}
