#include "pipeline/mcmc/chain_tables.h"
#include "stages/status/cmsy/native_files.h"
#include "stages/status/cmsy/stock_inputs.h"
#include "stages/status/cmsy/tables.h"
#include "stages/status/cmsy/views.h"

/* Gives whether the fit has results. */
static bool assess(Job *job, const Stock *stock, Method method, bool may_lead)
{
    Arena scratch = {0};
    Assessment assessment = {stock, method, stock_problem(job, stock, method)};
    const Random random = RANDOM_STREAM(job_seed(job), "cmsy", stock->name, method_names[method]);
    const bool fitted = production_fit(&scratch, &assessment.problem,
                                       job_number(job, "cmsy", "effective_draws"), &random, &assessment.fit);
    if (!fitted)
        job_note(job, NOTE_NOT_ASSESSED, stock->name, "%s finds no stock that fits these data and priors.",
                 method_titles[method]);
    const bool usable = fitted && tables_put_chains(job, &assessment);
    if (usable) {
        tables_put_results(job, &assessment, may_lead);
        tables_put_priors(job, &assessment);
    }
    if (usable && may_lead)
        tables_put_projection(job, &assessment);
    arena_free(&scratch);
    return usable;
}

static void note_assumptions(Job *job)
{
    if (!job_setting(job, "cmsy", "r")->given && !job_setting(job, "cmsy", "resilience")->given)
        job_note(
            job, NOTE_ASSUMED, "",
            "CMSY++ and BSM take the resilience as medium (r from 0.2 to 0.8). Set [cmsy] resilience or r "
            "for the species.");
    if (text_equal(job_setting(job, "cmsy", "first_year_value")->word, "yes"))
        job_note(
            job, NOTE_ASSUMED, "",
            "As in CMSY++, the catch-only fit is given a first-year biomass that is made up from the priors. "
            "It narrows r and k, and raises k. [cmsy] first_year_value = no leaves it out.");
}

static bool run(Job *job)
{
    const Names names = stock_names(job);
    const bool prefers_index = text_equal(job_setting(job, "cmsy", "advice")->word, "auto");
    bool fitted = false;
    for (size_t i = 0; i < names.count; i++) {
        Stock stock;
        if (!stock_load(job, names.items[i], &stock))
            return false;
        if (stock.years) {
            const CatchHistory history = catch_history(job_arena(job), stock.catches, stock.years);
            tables_put_catches(job, &stock, &history);
            const bool by_index =
                stock_allows(&stock, METHOD_BSM) && assess(job, &stock, METHOD_BSM, prefers_index);
            assess(job, &stock, METHOD_CMSY, !(by_index && prefers_index));
            fitted = true;
        }
        job_progress(job, names.count);
    }
    if (fitted)
        note_assumptions(job);
    return true;
}

const Stage cmsy_stage = {
    .name = "cmsy",
    .summary = "Fit a production model to the catches alone (CMSY++), and with an index (BSM).",
    .needs = WORDS("landings"),
    .sections = SECTIONS(&cmsy_section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS(STOCK_TABLES),
    .writes = SCHEMAS(&production_estimates_schema, &production_yearly_schema, &priors_schema, &kobe_schema,
                      &projection_schema, &catches_schema, &chains_schema, &draws_schema),
    .threads = true,
    .run = run,
    .imports = native_is_settings,
    .import = native_write_studies,
    .view = &cmsy_view,
};
