#include "stages/common/series_set.h"
#include "stages/status/production/production.h"
#include "stages/status/views.h"

#include "pipeline/numerics/statistics.h"

static const Section section = {
    "production",
    "The state-space production model. Its ranges are priors that hold 95%. It also follows resilience, r, "
    "start, index, creep, years and missing under [cmsy].",
    (const Key[]){
        {"shape", KEY_NUMBER, "0.5", "The share of the unfished biomass that gives the greatest yield.",
         .least = 0.2, .most = 0.7},
        {"r", KEY_RANGE, NULL, "The range of the growth rate. By default from the resilience, or else wide.",
         .least = 0.001, .most = 5, .check = range_has_width},
        {"k", KEY_RANGE, NULL,
         "The range of the unfished biomass in tonnes. By default only the size of the catches limits it.",
         .least = 1e-6, .most = 1e12, .check = range_has_width},
        {"start", KEY_RANGE, NULL, "The range of B/k in the first year. By default anything up to about 1.",
         .least = 0.001, .most = 1.5, .check = range_has_width},
        {"process_sd", KEY_NUMBER, "auto",
         "The standard deviation of the yearly error in the logarithm of the biomass.", WORDS("auto"), 0.01,
         1},
        {"index_floor", KEY_NUMBER, "0.2", "The least standard deviation of the logarithm of any index.",
         .least = 0.01, .most = 2},
        {"fleets", KEY_NAMES,
         .help = "The indices that the model, the status and the advice use, as indices/indices.csv names "
                 "them. By default all."},
        {"driver", KEY_TEXT, "auto",
         "A driver that acts on production: its name, none, or auto for a supported one that improves the "
         "forecasts."},
        {0},
    },
};

static void set_model(Production *work)
{
    Job *const job = work->job;
    const Setting *const process_sd = job_setting(job, "production", "process_sd");
    ProductionModel *const model = &work->model;
    *model = production_defaults(job_arena(job), &work->record, job_number(job, "production", "shape"),
                                 study_resilience(job, false), job_number(job, "production", "index_floor"),
                                 work->fleets);
    model->r = study_range(job, "production", "r", model->r);
    model->start = study_start(job, model->start);
    model->size = study_range(job, "production", "k", model->size);
    model->size_is_k = job_setting(job, "production", "k")->given;
    if (!process_sd->word)
        model->process_sd = (Normal){log(process_sd->numbers[0]), 0.001};
    for (size_t j = 0; j < model->index_count; j++)
        model->indices[j].is_biomass = text_equal(job_setting(job, "cmsy", "index")->word, "biomass");
}

/* Notes why, if it cannot. */
static bool can_fit(const Production *work)
{
    const ProductionModel *const model = &work->model;
    size_t values = 0;
    for (size_t j = 0; j < model->index_count; j++)
        values += model->indices[j].count;
    if (model->years < FEWEST_MODEL_YEARS || !(statistics_extent(model->catches, model->years).most > 0))
        job_note(
            work->job, NOTE_NOT_ASSESSED, "",
            "The production model needs ten years of landings in a row that are not all 0, and there %s %zu.",
            model->years == 1 ? "is" : "are", model->years);
    else if (values < FEWEST_MODEL_VALUES)
        job_note(work->job, NOTE_NOT_ASSESSED, "",
                 "The production model needs five values of an [index], or of CPUE from counted [effort] or "
                 "[trips], in the years of the landings. There %s %zu.",
                 values == 1 ? "is" : "are", values);
    else
        return true;
    return false;
}

static bool run(Job *job)
{
    Production work = {job, .random = RANDOM_STREAM(job_seed(job), "production")};
    if (!stock_record(job, true, &work.record))
        return false;
    set_model(&work);
    if (!can_fit(&work))
        return true;
    if (work.record.index_count > work.model.index_count)
        job_note(job, NOTE_INFO, "",
                 "The production model uses %zu of the %zu indices: at most the %d longest, and none with "
                 "fewer than two values in the years of the landings.",
                 work.model.index_count, work.record.index_count, MOST_INDICES);
    if (!production_sample(job_arena(job), &work.model, NULL, PRODUCTION_DRAWS, work.random, &work.fit)) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "The production model finds no stock that fits these data and priors. Check their units, "
                 "and the ranges under [production].");
        return true;
    }
    if (!production_try_drivers(&work))
        return false;
    production_put_results(&work);
    production_put_checks(&work);
    return true;
}

const Stage production_stage = {
    .name = "production",
    .summary = "Fit a state-space Pella-Tomlinson model to the catches and every index, and check it.",
    .needs = WORDS("landings"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("study.seed", RECORD_KEYS, "cmsy.resilience", "cmsy.r", "cmsy.start", "drivers.lags"),
    .reads = WORDS(RECORD_TABLES, SERIES_TABLES, "drivers/verdicts.csv"),
    .writes = SCHEMAS(&production_estimates, &production_yearly, &production_fits, &production_diagnostics,
                      &production_refits, &production_driver),
    .run = run,
    .view = &production_view,
};
