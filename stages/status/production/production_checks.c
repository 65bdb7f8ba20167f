/* The diagnostics, each with its sentence. */
#include "stages/status/production/production.h"

#include "pipeline/base/number.h"
#include "stages/status/production/diagnostics.h"

/* Mohn's rho passes between these (Hurtado-Ferro and others, 2015). */
static const double least_rho = -0.15, most_rho = 0.2;
static const double enough_share = 0.4, hardly_moved = 0.8, most_shift = 1.5;

const Schema production_refits = {
    "refits.csv",
    "The biomass in fits that leave some of the indices out.",
    (const Column[]){
        {"check", COLUMN_TEXT, "retrospective or leave_out"},
        {"subject", COLUMN_TEXT, "the last year that is kept, or the index that is left out"},
        {"year", COLUMN_INTEGER, "the year"},
        {"b_over_bmsy", COLUMN_NUMBER, "the median"},
        {0},
    },
};

static void put_path(const Production *work, const char *check, const char *subject, const double *path,
                     size_t years)
{
    Writer *const out = job_writer(work->job, &production_refits);
    for (size_t t = 0; t < years; t++) {
        put_text(out, check);
        put_text(out, subject);
        put_integer(out, work->record.first_year + (long)t);
        put_number(out, path[t]);
        put_end(out);
    }
}

static void check_runs(const Production *work, size_t j)
{
    Arena *const arena = job_arena(work->job);
    const IndexSeries *const index = &work->model.indices[j];
    double *const residuals = NEW(arena, double, index->count);
    for (size_t i = 0; i < index->count; i++)
        residuals[i] =
            index->logs[i] -
            production_median(&work->fit, production_log_index(arena, &work->fit, j, index->years[i]));
    const double p = runs_test(residuals, index->count);
    production_put_check(
        work->job, "runs", work->fleets[j], p, p >= 0.05,
        isnan(p) ? "\"%s\" is too short to tell whether the model follows it."
        : p >= 0.05
            ? "\"%s\" scatters around the model without a pattern."
            : "\"%s\" stays above or below the model for years on end, so the model misses something in it.",
        work->fleets[j]);
}

static void check_drift(Job *job, const char *subject, const char *words, double rho)
{
    const bool passed = rho >= least_rho && rho <= most_rho;
    if (isnan(rho))
        production_put_check(job, "retrospective", subject, NAN, NAN,
                             "The indices are too short to see whether the %s would be revised.", words);
    else
        production_put_check(
            job, "retrospective", subject, rho, passed,
            "Earlier assessments would have put the %s %.0f%% %s than this one does, which is %s.", words,
            100 * fabs(rho), rho > 0 ? "higher" : "lower",
            passed ? "within the usual limit" : "a drift beyond the usual limit");
}

static void check_past(const Production *work)
{
    Job *const job = work->job;
    const Retrospective past =
        retrospective_of(job_arena(job), &work->model, &work->fit, random_branch(&work->random, 1));
    for (size_t i = 0; i < past.peels; i++)
        put_path(work, "retrospective",
                 number_exact(work->record.first_year + (double)past.last_years[i]).text, past.paths[i],
                 past.last_years[i] + 1);
    check_drift(job, "b_over_bmsy", "stock", past.biomass_rho);
    check_drift(job, "f_over_fmsy", "fishing pressure", past.fishing_rho);
    if (isnan(past.mase))
        production_put_check(job, "hindcast", "", NAN, NAN,
                             "The indices have too few recent values to try the model's forecasts.");
    else
        production_put_check(job, "hindcast", "", past.mase, past.mase < 1,
                             "The model's forecasts of the last %zu index values missed by %.0f%% %s than "
                             "repeating the value before.",
                             past.forecasts, 100 * fabs(past.mase - 1), past.mase < 1 ? "less" : "more");
}

static void check_prior(const Production *work, const char *subject, const char *words, Normal prior,
                        const double *values)
{
    double *const logs = NEW(job_arena(work->job), double, work->fit.draws);
    for (size_t i = 0; i < work->fit.draws; i++)
        logs[i] = log(values[i]);
    const Estimate posterior = production_summary(&work->fit, logs);
    const double narrowing = posterior.se / prior.sd, shift = fabs(posterior.value - prior.mean) / prior.sd;
    production_put_check(work->job, "prior", subject, narrowing, shift <= 2,
                         "%s was assumed to be %s to %s and comes out at %s: %s.", words,
                         number_exact(number_coarse(exp(prior.mean - 2 * prior.sd), 2)).text,
                         number_exact(number_coarse(exp(prior.mean + 2 * prior.sd), 2)).text,
                         number_exact(number_coarse(exp(posterior.value), 2)).text,
                         shift > 2                                 ? "the data contradict the assumption"
                         : narrowing > hardly_moved && shift < 0.5 ? "the data say little about it"
                                                                   : "the data have a say in it");
}

static void check_open_start(const Production *work)
{
    const Estimate start = production_summary(&work->fit, work->fit.depletion[0]);
    production_put_check(
        work->job, "prior", "start", start.high - start.low, true,
        "The first year's share of the unfished biomass was left open, and comes out at %s: %s.",
        estimate_words(job_arena(work->job), start, 2),
        start.high - start.low > hardly_moved ? "the data say little about it" : "the data have a say in it");
}

static void check_without(const Production *work, size_t j, double whole)
{
    const double *const path =
        path_without(job_arena(work->job), &work->model, j, random_branch(&work->random, 2 + j));
    if (!path)
        return;
    put_path(work, "leave_out", work->fleets[j], path, work->model.years);
    const double last = path[work->model.years - 1];
    const bool passed = fabs(log(last / whole)) < log(most_shift);
    production_put_check(work->job, "leave_out", work->fleets[j], last, passed,
                         "Without \"%s\" the last biomass is %s times Bmsy in place of %s%s.",
                         work->fleets[j], number_rounded(last, 2).text, number_rounded(whole, 2).text,
                         passed ? "" : ", so the result hangs on that one index");
}

void production_put_checks(const Production *work)
{
    const ProductionModel *const model = &work->model;
    const ProductionFit *const fit = &work->fit;
    const bool converged = fit->effective >= enough_share * PRODUCTION_DRAWS;
    production_put_check(work->job, "convergence", "", round(fit->effective), converged,
                         "The fit rests on %.0f effective draws, which is %s.", fit->effective,
                         converged ? "enough" : "too few to trust the ends of its intervals");
    if (!converged)
        job_note(work->job, NOTE_WARNING, "",
                 "The production model reached only %.0f effective draws, so it counts for less. Indices "
                 "that conflict can cause that: [production] fleets chooses among them.",
                 fit->effective);
    for (size_t j = 0; j < model->index_count; j++)
        check_runs(work, j);
    check_past(work);
    check_prior(work, "r", "The growth rate", model->r, fit->r);
    check_prior(work, model->size_is_k ? "k" : "msy",
                model->size_is_k ? "The unfished biomass in tonnes" : "The greatest lasting catch in tonnes",
                model->size, model->size_is_k ? fit->k : fit->msy);
    if (isnan(model->start.mean))
        check_open_start(work);
    else
        check_prior(work, "start", "The first year's share of the unfished biomass", model->start,
                    fit->depletion[0]);
    if (job_setting(work->job, "production", "process_sd")->word)
        check_prior(work, "process_sd", "The yearly chance variation of the biomass", model->process_sd,
                    fit->process_sd);
    const double whole = production_median(fit, fit->depletion[model->years - 1]) / curve_peak(model->power);
    for (size_t j = 0; j < model->index_count && model->index_count > 1; j++)
        check_without(work, j, whole);
}
