/* Each prior beside its posterior. */
#include "stages/status/cmsy/tables.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

const Schema priors_schema = {
    "priors.csv",
    "Each prior, where it came from, and what the fit made of it.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the area"},
        {"method", COLUMN_TEXT, "cmsy or bsm"},
        {"parameter", COLUMN_TEXT, "r, k, msy, or B/k at the start, middle or end"},
        {"year", COLUMN_INTEGER, "the year of a B/k"},
        {"origin", COLUMN_TEXT, "study, default, network, or derived from r and the largest catches"},
        {"low", COLUMN_NUMBER, "the lower end of the prior range"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {"posterior", COLUMN_NUMBER, "the posterior median"},
        {"posterior_low", COLUMN_NUMBER, "the lower end of its 95% interval"},
        {"posterior_high", COLUMN_NUMBER, "the upper end"},
        {"moved", COLUMN_FLAG,
         "whether the fit shifted the mean by half the prior's sd, or narrowed that by a quarter"},
        {0},
    },
};

typedef struct PriorRow {
    const char *parameter, *origin;
    PriorRange range;
    const double *draws;
    double year; /* NaN for those on the log scale */
} PriorRow;

static bool has_moved(const PriorRow *row, size_t count)
{
    const bool is_share = !isnan(row->year);
    const Normal prior =
        is_share ? (Normal){(row->range.low + row->range.high) / 2, (row->range.high - row->range.low) / 3.92}
                 : normal_over_logs(row->range);
    Arena scratch = {0};
    double *const scores = NEW(&scratch, double, count);
    for (size_t i = 0; i < count; i++)
        scores[i] = ((is_share ? row->draws[i] : log(row->draws[i])) - prior.mean) / prior.sd;
    const bool moved = fabs(statistics_mean(scores, count)) > 0.5 || statistics_sd(scores, count) < 0.75;
    arena_free(&scratch);
    return moved;
}

static void put_prior(Job *job, const Assessment *assessment, PriorRow row)
{
    Writer *const out = job_writer(job, &priors_schema);
    const Estimate posterior = posterior_summary(&assessment->fit, row.draws, 1);
    put_text(out, assessment->stock->name);
    put_text(out, method_names[assessment->method]);
    put_text(out, row.parameter);
    put_number(out, row.year);
    put_text(out, row.origin);
    const double numbers[] = {row.range.low, row.range.high, posterior.value, posterior.low, posterior.high};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        put_number(out, numbers[i]);
    put_flag(out, has_moved(&row, assessment->fit.draws));
    put_end(out);
}

void tables_put_priors(Job *job, const Assessment *assessment)
{
    const Problem *const problem = &assessment->problem;
    const Fit *const fit = &assessment->fit;
    const GrowthPrior growth =
        growth_prior(problem->r, (Normal){log(problem->history.msy_guess), problem->msy_error});
    const Normal msy = growth_prior_msy(&growth);
    const bool has_r = job_setting(job, "cmsy", "r")->given || job_setting(job, "cmsy", "resilience")->given;
    put_prior(job, assessment, (PriorRow){"r", has_r ? "study" : "default", problem->r, fit->r, NAN});
    put_prior(job, assessment, (PriorRow){"k", "derived", growth.k_range, fit->k, NAN});
    put_prior(job, assessment,
              (PriorRow){
                  "msy", "derived", {exp(msy.mean - 2 * msy.sd), exp(msy.mean + 2 * msy.sd)}, fit->msy, NAN});

    const size_t years[MILESTONE_COUNT] = {0, problem->history.middle, assessment->stock->years - 1};
    const Setting *const middle_year = job_setting(job, "cmsy", "middle_year");
    for (Milestone each = 0; each < MILESTONE_COUNT; each++) {
        const double year = assessment->stock->first_year + (double)years[each];
        const bool given = job_setting(job, "cmsy", milestone_keys[each])->given &&
                           (each != MILESTONE_MIDDLE || middle_year->numbers[0] == year);
        put_prior(job, assessment,
                  (PriorRow){milestone_keys[each], given ? "study" : "network", problem->depletion[each],
                             fit->depletion[years[each]], year});
    }
}
