/* The production model again, under other priors and without its last years. */
#include "pipeline/mcmc/mixing.h"
#include "pipeline/numerics/statistics.h"
#include "stages/status/cmsy/tables.h"
#include "stages/status/cmsy/views.h"

#include <math.h>

enum {
    EFFECTIVE_DRAWS = 250 /* enough for medians */
};

static const Schema end_ranges_schema = {
    "end_ranges.csv",
    "The last year's status under a low, a middle and a high range of B/k.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the area"},
        {"method", COLUMN_TEXT, "cmsy or bsm"},
        {"end_low", COLUMN_NUMBER, "the lower end of the range"},
        {"end_high", COLUMN_NUMBER, "the upper end"},
        {"b_over_bmsy", COLUMN_NUMBER, "the posterior median"},
        {"low", COLUMN_NUMBER, "the lower end of its 95% interval"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {"f_over_fmsy", COLUMN_NUMBER, "the posterior median"},
        {"msy", COLUMN_NUMBER, "the posterior median", "t"},
        {0},
    },
};

static const Schema retrospective_schema = {
    "retrospective.csv",
    "The leading fit's medians with the last years dropped.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the area"},
        {"method", COLUMN_TEXT, "cmsy or bsm"},
        {"dropped", COLUMN_INTEGER, "how many years were dropped"},
        {"year", COLUMN_INTEGER, "the year"},
        {"b_over_bmsy", COLUMN_NUMBER, "biomass over Bmsy"},
        {"f_over_fmsy", COLUMN_NUMBER, "fishing mortality over Fmsy"},
        {0},
    },
};

static const Schema mohn_schema = {"estimates.csv",
                                   "Mohn's rho (rho_b_over_bmsy, rho_f_over_fmsy): the mean relative "
                                   "distance of each shortened fit's last value from the full fit's.",
                                   estimate_columns};

static Stock load_stock(Job *job, const char *name)
{
    const Table *const rows = table_where(job_table(job, "cmsy/catches.csv"), "group", name);
    const size_t years = table_rows(rows);
    Arena *const arena = job_arena(job);
    Stock stock = {
        name, 0, years, NEW(arena, double, years), NEW(arena, bool, years), NEW(arena, double, years)};
    for (size_t t = 0; t < years; t++) {
        stock.first_year = (int)fmax(0, fmin(table_number(rows, 0, "year"), 9999));
        stock.catches[t] = fmax(0, table_number(rows, t, "catch"));
        stock.filled[t] = table_flag(rows, t, "filled");
        stock.index[t] = table_number(rows, t, "index");
    }
    return stock;
}

static bool refit(Job *job, Arena *scratch, Assessment *assessment, const char *variant)
{
    const FitName name = assessment_name(assessment);
    const Random random = RANDOM_STREAM(job_seed(job), "cmsy_checks", name.group, name.method, variant);
    Fit *const fit = &assessment->fit;
    const size_t last = assessment->stock->years - 1;
    const bool agrees =
        production_fit(scratch, &assessment->problem,
                       fmin(EFFECTIVE_DRAWS, job_number(job, "cmsy", "effective_draws")), &random, fit) &&
        fit->depletion &&
        mixing_of(fit->depletion[last], fit->posterior.chains, fit->posterior.draws).rhat < 1.1;
    if (!agrees)
        job_note(job, NOTE_NOT_ASSESSED, name.group, "The chains of %s %s do not agree.",
                 method_titles[assessment->method], variant);
    return agrees;
}

static void try_end_range(Job *job, const Stock *stock, Method method, PriorRange range)
{
    Arena scratch = {0};
    Assessment assessment = {stock, method, stock_problem(job, stock, method)};
    assessment.problem.depletion[MILESTONE_END] = range;
    if (refit(job, &scratch, &assessment,
              text_format(&scratch, "with an end range of %g to %g", range.low, range.high))) {
        const Fit *const fit = &assessment.fit;
        const Estimate status = posterior_summary(fit, fit->depletion[stock->years - 1], 2);
        const double numbers[] = {range.low,
                                  range.high,
                                  status.value,
                                  status.low,
                                  status.high,
                                  posterior_summary(fit, fit->pressure[stock->years - 1], 1).value,
                                  posterior_summary(fit, fit->msy, 1).value};
        Writer *const out = job_writer(job, &end_ranges_schema);
        put_text(out, stock->name);
        put_text(out, method_names[method]);
        for (size_t i = 0; i < COUNT_OF(numbers); i++)
            put_number(out, numbers[i]);
        put_end(out);
    }
    arena_free(&scratch);
}

typedef struct Status {
    double biomass, fishing;
} Status;

/* Gives the shortened fit's last status over the full fit's in that year; NaN without a fit. */
static Status peel(Job *job, Stock stock, Method method, size_t dropped)
{
    stock.years = stock.years > dropped ? stock.years - dropped : 0;
    Status last = {NAN, NAN};
    if (!stock_allows(&stock, method)) {
        job_note(job, NOTE_NOT_ASSESSED, stock.name,
                 "Without the last %zu year%s, too few are left for a retrospective fit.", dropped,
                 text_plural(dropped));
        return last;
    }
    Arena scratch = {0};
    Assessment assessment = {&stock, method, stock_problem(job, &stock, method)};
    const bool fitted =
        refit(job, &scratch, &assessment,
              text_format(&scratch, "without the last %zu year%s", dropped, text_plural(dropped)));
    Writer *const out = job_writer(job, &retrospective_schema);
    for (size_t t = 0; fitted && t < stock.years; t++) {
        const Fit *const fit = &assessment.fit;
        last = (Status){2 * statistics_quantile(fit->depletion[t], fit->draws, 0.5),
                        statistics_quantile(fit->pressure[t], fit->draws, 0.5)};
        put_text(out, stock.name);
        put_text(out, method_names[method]);
        put_count(out, dropped);
        put_integer(out, stock.first_year + (long)t);
        put_number(out, last.biomass);
        put_number(out, last.fishing);
        put_end(out);
    }
    arena_free(&scratch);
    const Table *const full =
        table_where(job_table(job, "cmsy/yearly.csv"), "year",
                    text_format(job_arena(job), "%ld", stock.first_year + (long)stock.years - 1));
    const FitName name = {stock.name, method_names[method]};
    return (Status){last.biomass / estimate_find(full, name, "b_over_bmsy").value,
                    last.fishing / estimate_find(full, name, "f_over_fmsy").value};
}

static void look_back(Job *job, const Stock *stock, Method method)
{
    const size_t peels = (size_t)job_integer(job, "cmsy", "retrospective");
    double *const biomass = NEW(job_arena(job), double, peels), *const fishing =
                                                                    NEW(job_arena(job), double, peels);
    for (size_t i = 0; i < peels; i++) {
        const Status ratio = peel(job, *stock, method, i + 1);
        biomass[i] = ratio.biomass - 1;
        fishing[i] = ratio.fishing - 1;
    }
    const FitName name = {stock->name, method_names[method]};
    put_estimate(job_writer(job, &mohn_schema), name, "rho_b_over_bmsy",
                 estimate_point(statistics_mean(biomass, peels)));
    put_estimate(job_writer(job, &mohn_schema), name, "rho_f_over_fmsy",
                 estimate_point(statistics_mean(fishing, peels)));
}

static bool run(Job *job)
{
    static const PriorRange end_ranges[] = {{0.01, 0.4}, {0.2, 0.6}, {0.5, 0.9}};
    const Table *const fits = job_table(job, "cmsy/kobe.csv");
    for (size_t row = 0; row < table_rows(fits); row++) {
        const Stock stock = load_stock(job, table_text(fits, row, "group"));
        const Method method = method_named(table_text(fits, row, "method"));
        for (size_t i = 0; i < COUNT_OF(end_ranges) && stock_allows(&stock, method); i++)
            try_end_range(job, &stock, method, end_ranges[i]);
        if (table_flag(fits, row, "leads"))
            look_back(job, &stock, method);
        job_progress(job, table_rows(fits));
    }
    return true;
}

const Stage cmsy_checks_stage = {
    .name = "cmsy_checks",
    .summary = "Refit the production model under other end ranges, and without its last years.",
    .needs = WORDS("cmsy"),
    .borrows = WORDS("study.seed", "cmsy.*"),
    .reads = WORDS("cmsy/catches.csv", "cmsy/kobe.csv", "cmsy/yearly.csv"),
    .writes = SCHEMAS(&end_ranges_schema, &retrospective_schema, &mohn_schema),
    .threads = true,
    .run = run,
    .view = &cmsy_checks_view,
};
