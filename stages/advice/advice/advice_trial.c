#include "stages/advice/advice/advice.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/advice/advice/tuning.h"

enum {
    STOCKS = 1000,   /* half to tune on, and half to score */
    BLIND_YEARS = 10 /* for which a fixed catch is tried: long enough to start an index */
};

static const double poor_misfit = 1.6, falling_trend = 0.8;

/* No advice is above so many times MSY: the stocks' median, or the production model's if larger. */
static const double most_over_msy = 1.4;

/* Years in which only the index is known get the last catch. */
static StockRecord up_to_advice(const Advice *advice)
{
    StockRecord record = advice->record;
    record.years = (size_t)(advice->year - record.first_year);
    record.catches = NEW(job_arena(advice->job), double, record.years);
    for (size_t t = 0; t < record.years; t++)
        record.catches[t] = advice->record.catches[t < advice->record.years ? t : advice->record.years - 1];
    return record;
}

static void match_status(Job *job, StockEnsemble *ensemble)
{
    const Table *const quantiles = job_table(job, "status/quantiles.csv");
    double *const logs = NEW(job_arena(job), double, table_rows(quantiles)), *const wanted =
                                                                                 NEW(job_arena(job), double,
                                                                                     ensemble->count);
    for (size_t row = 0; row < table_rows(quantiles); row++)
        logs[row] = table_number(quantiles, row, "b_over_bmsy") > 0
                        ? log(table_number(quantiles, row, "b_over_bmsy"))
                        : NAN;
    for (size_t i = 0; i < ensemble->count; i++)
        wanted[i] =
            statistics_quantile(logs, table_rows(quantiles), ((double)i + 0.5) / (double)ensemble->count);
    if (!isnan(wanted[0]))
        ensemble_match(ensemble, wanted);
}

static void find_lifts(const Advice *advice, double lifts[TRIAL_YEARS])
{
    const Table *const driver = job_table(advice->job, "production/driver.csv");
    const double effect = estimate_find(job_table(advice->job, "production/estimates.csv"),
                                        (FitName){GROUP_ALL, "driver"}, "effect")
                              .value;
    size_t known = 0;
    for (size_t row = 0; row < table_rows(driver); row++) {
        const double at = table_number(driver, row, "year") - advice->year,
                     lift = effect * table_number(driver, row, "value");
        if (at >= 0 && at < TRIAL_YEARS && fabs(lift) > 0)
            lifts[(size_t)at] = fmax(fmin(lift, 1), -1), known++;
    }
    if (known)
        job_note(advice->job, NOTE_INFO, "",
                 "The trial includes what %s is already known to bring in the next %zu year%s.",
                 table_text(driver, 0, "driver"), known, text_plural(known));
}

static StockEnsemble draw_stocks(Advice *advice, const Random *random)
{
    Job *const job = advice->job;
    const StockRecord record = up_to_advice(advice);
    KnownStock *const known = NEW(job_arena(job), KnownStock, 1);
    *known = known_stock(job, &record);
    StockEnsemble ensemble = ensemble_draw(job_arena(job), known, STOCKS, random_branch(random, 0));
    if (ensemble.misfit > poor_misfit)
        job_note(job, NOTE_WARNING, "",
                 "The simulated stocks follow these catches, indices and lengths only loosely, so the risks "
                 "of the rules are rough.");
    if (!known->has_growth)
        job_note(job, NOTE_ASSUMED, "",
                 "The rules are tried on fish that grow and mature as is usual for their resilience. A "
                 "[life_history] would sharpen that.");
    match_status(job, &ensemble);
    double *const yields = NEW(job_arena(job), double, STOCKS);
    double *const levels = NEW(job_arena(job), double, STOCKS);
    for (size_t i = 0; i < STOCKS; i++) {
        const DrawnStock *const stock = &ensemble.stocks[i];
        const double catchable =
            population_sum(&stock->population, stock->numbers, stock->population.catchable);
        yields[i] = stock->tonnes * stock->best.yield;
        levels[i] = exp(stock->log_q + drawn_log_index(stock, catchable, 1));
    }
    advice->now.smoothed = statistics_quantile(levels, STOCKS, 0.5);
    advice->msy = fmax(
        statistics_quantile(yields, STOCKS, 0.5),
        estimate_find(job_table(job, "production/estimates.csv"), (FitName){GROUP_ALL, "fit"}, "msy").value);
    return ensemble;
}

/* The most that the data allow, whatever the trial finds. */
static double precaution(const Advice *advice)
{
    const double last = advice->record.catches[advice->record.years - 1];
    const bool is_falling = advice->index_is_current && advice->candidates[RULE_RB].result.r < falling_trend;
    return fmin(advice->overfishing || !advice->index_is_current ? advice->recent : INFINITY,
                is_falling ? fmax(last, largest_cut * advice->now.previous) : INFINITY);
}

void advice_try_rules(Advice *advice)
{
    Job *const job = advice->job;
    const Random random = RANDOM_STREAM(job_seed(job), "advice");
    const StockEnsemble ensemble = draw_stocks(advice, &random);
    double lifts[TRIAL_YEARS] = {0};
    find_lifts(advice, lifts);
    Trial trials[2];
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        trials[i] =
            trial_draw(job_arena(job), &ensemble, i, COUNT_OF(trials), lifts, random_branch(&random, 1 + i));
        trials[i].now = advice->now;
        trials[i].interval = (size_t)job_integer(job, "advice", "interval");
        trials[i].scored_until = advice->index_is_current ? TRIAL_YEARS : BLIND_YEARS + 1;
    }
    advice->trial = trials[1];
    advice->unfished_risk = trial_run(&advice->trial, &(HarvestRule){RULE_SAME_CATCH, 0}, NULL).risk;
    advice->allowed_risk = tuning_allowed_risk(job_number(job, "advice", "risk"), advice->unfished_risk);
    const double most = number_coarse(most_over_msy * advice->msy, 2);
    advice->ceiling = fmin(most, precaution(advice));

    const Tuning tuning = {&trials[0], &trials[1], advice->allowed_risk, advice->ceiling, most};
    Candidate *const tuned = &advice->candidates[RULE_TUNED];
    *tuned = (Candidate){true, advice->index_is_current ? tuning_by_index(&tuning) : tuning_fixed(&tuning)};
    tuned->result = rule_apply(&tuned->rule, &advice->now);
    for (Candidate *each = advice->candidates; each < advice->candidates + RULE_COUNT; each++)
        if (each->possible && (advice->index_is_current || !isnan(each->rule.fixed)))
            each->scores = trial_run(&advice->trial, &each->rule, NULL);
}
