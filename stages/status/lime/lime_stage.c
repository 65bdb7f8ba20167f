#include "pipeline/base/number.h"
#include "pipeline/input/keys/years.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/screening.h"
#include "stages/common/spr_levels.h"
#include "stages/status/fitted_lengths.h"
#include "stages/status/lime/lime_inputs.h"
#include "stages/status/spr_figures.h"

static bool check_use(const Setting *setting, Error *error)
{
    bool lengths = false;
    for (size_t i = 0; i < setting->count; i++) {
        const char *const name = setting->names[i];
        lengths = lengths || text_equal(name, "lengths");
        if (!text_equal(name, "lengths") && !text_equal(name, "index") && !text_equal(name, "catch"))
            return FAIL(error, "\"%s\" is no kind of data. Choose among lengths, index and catch.", name);
    }
    return lengths || FAIL(error, "the model cannot do without lengths. Add them to the list.");
}

static const Section section = {
    "lime",
    "The age-structured model of spawning potential.",
    (const Key[]){
        {"likelihood", KEY_CHOICE, .words = WORDS("dirichlet", "multinomial"),
         .help =
             "For the lengths. The Dirichlet-multinomial finds how many independent fish a sample is worth."},
        {"use", KEY_NAMES, "lengths, index, catch", "The data to fit, as far as the study has them.",
         .check = check_use},
        {"margin", KEY_INTEGER, "20",
         "The years of index and catch that are used before the first lengths, and after the last.",
         .most = 60},
        {"index_sd", KEY_NUMBER, "0.2", "The relative error of the index.", .least = 0.001, .most = 5},
        {"catch_sd", KEY_NUMBER, "0.2", "The relative error of the catches.", .least = 0.001, .most = 5},
        {0},
    },
};

static const Schema yearly_schema = {
    "yearly.csv",
    "`fit`: f, spr, and recruitment and depletion as shares of the unfished. The intervals take the life "
    "history as known. See years.csv before you use a year.",
    yearly_columns};

static const Schema estimates_schema = {"estimates.csv",
                                        "`fit`: sl50, sl95, sigma_r, theta, `correlation` (of SL50 with the "
                                        "mean F), and `ridge` and `at_bound` (1 or 0).",
                                        estimate_columns};

static const Schema years_schema = {
    "years.csv",
    "Each modelled year's data, and how firm its SPR is.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear or stock"},
        {"year", COLUMN_INTEGER, "the year"},
        {"determined", COLUMN_FLAG,
         "whether data bear on its fishing, and the standard error of its SPR is under 0.2"},
        {"index", COLUMN_NUMBER, "the index"},
        {"index_fitted", COLUMN_NUMBER, "the model's"},
        {"catch", COLUMN_NUMBER, "the landings", "t"},
        {"catch_fitted", COLUMN_NUMBER, "the model's", "t"},
        {"linf", COLUMN_NUMBER, "the slope of the refitted SPR by the logarithm of linf"},
        {"k", COLUMN_NUMBER, "the same for k"},
        {"m", COLUMN_NUMBER, "the same for m"},
        {"l50", COLUMN_NUMBER, "the same for l50, with l95 in step"},
        {0},
    },
};

static void put_year(Job *job, const LimeTask *task, size_t t)
{
    const LimeFit *const fit = &task->fit;
    const Catch *const item = task->item;
    const long year = task->first_year + (long)t, sampled = year - item->first_year;
    for (LimeValue value = 0; value < LIME_VALUES; value++)
        put_yearly(job_writer(job, &yearly_schema), (FitName){item->group, "fit"}, year, lime_names[value],
                   fit->of[value][t]);
    Writer *const out = job_writer(job, &years_schema);
    put_text(out, item->group);
    put_integer(out, year);
    put_flag(out, fit->determined[t]);
    put_number(out, task->data.index ? task->data.index[t] : NAN);
    put_number(out, fit->index[t]);
    put_number(out, task->data.catches ? task->data.catches[t] : NAN);
    put_number(out, fit->catches[t]);
    for (size_t i = 0; i < LIME_LEVERS; i++)
        put_number(out, fit->leverage[i][t]);
    put_end(out);
    if (sampled >= 0 && sampled < (long)item->years && item->fish[sampled] > 0)
        fitted_lengths_put(job, item, (size_t)sampled, fit->predicted + t * item->grid.count);
}

static void note_doubts(Job *job, const LimeTask *task)
{
    const LimeFit *const fit = &task->fit;
    const Catch *const item = task->item;
    const char *const whose = for_group(job_arena(job), item->group);
    YearList open = {job_arena(job)};
    for (size_t t = 0; t < task->data.years; t++)
        if (!fit->determined[t])
            year_list_add(&open, (int)task->first_year + (int)t);
    if (!fit->has_errors)
        job_note(job, NOTE_WARNING, "",
                 "LIME%s cannot tell its parameters apart, so it has no standard errors and the report shows "
                 "no estimate. Fixing the curve in [selectivity] may help.",
                 whose);
    else if (open.run_count)
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "LIME%s leaves the spawning potential of %s undetermined. Lengths show a year's fishing "
                 "only in later years%s.",
                 whose, year_list_words(&open),
                 task->data.catches || !item->whole ? "" : "; [landings] would settle it sooner");
    if (fit->ridge && item->gear.fixed)
        job_note(job, NOTE_WARNING, "",
                 "LIME%s puts F above 5 M on average. Check the selectivity curve and linf.", whose);
    else if (fit->ridge)
        job_note(job, NOTE_WARNING, "",
                 "LIME%s puts SL50 near linf or F above 5 M. On that ridge later selection and heavier "
                 "fishing fit alike%s, so F says little, and SPR is doubtful even where it looks ordinary. "
                 "Check linf and the curve in [selectivity].",
                 whose,
                 isnan(fit->correlation) ? ""
                                         : text_format(job_arena(job), " (their correlation is %s)",
                                                       number_fixed(fit->correlation, 2).text));
    if (fit->at_bound)
        job_note(job, NOTE_WARNING, "",
                 "LIME%s stops at a bound: F at %d a year, the recruits' spread at 2, or SL50 at either end "
                 "of the lengths. Its intervals do not allow for that.",
                 whose, LIME_MOST_F);
    if (item->whole && item->life.of[TRAIT_M] > 0.8)
        job_note(job, NOTE_WARNING, "",
                 "LIME%s steps by whole years, which is coarse for a fish with a natural mortality of %s. "
                 "Prefer LBSPR.",
                 whose, number_rounded(item->life.of[TRAIT_M], 2).text);
    if (item->whole && item->life.of[TRAIT_T0] > 0)
        job_note(job, NOTE_INFO, "",
                 "Since t0 is above 0, LIME%s puts younger fish in the smallest length class.", whose);
}

static void put_task(Job *job, const LimeTask *task)
{
    const LimeFit *const fit = &task->fit;
    if (!fit->converged) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "LIME%s did not converge from any start, so it has no estimates. Check the lengths against "
                 "linf, fix the curve in [selectivity], or allow larger errors in [lime].",
                 for_group(job_arena(job), task->item->group));
        return;
    }
    for (size_t t = 0; t < task->data.years; t++)
        put_year(job, task, t);
    const char *const *const names =
        WORDS("sl50", "sl95", "sigma_r", "theta", "correlation", "ridge", "at_bound");
    const Estimate estimates[] = {fit->sl50,
                                  fit->sl95,
                                  fit->sigma_r,
                                  fit->theta,
                                  estimate_point(fit->correlation),
                                  estimate_point(fit->ridge),
                                  estimate_point(fit->at_bound)};
    for (size_t i = 0; i < COUNT_OF(estimates); i++)
        put_estimate(job_writer(job, &estimates_schema), (FitName){task->item->group, "fit"}, names[i],
                     estimates[i]);
    note_doubts(job, task);
}

static bool run(Job *job)
{
    const Catches catches = catches_gather(job, "LIME", false);
    LimeTask *const tasks = NEW(job_arena(job), LimeTask, catches.count);
    for (size_t i = 0; i < catches.count; i++)
        tasks[i] = lime_task(job, &catches.items[i]);
#pragma omp parallel for schedule(dynamic) if (catches.count > 1)
    for (size_t i = 0; i < catches.count; i++) {
        tasks[i].fit = lime_fit(&tasks[i].arena, &tasks[i].item->life, &tasks[i].data);
        job_progress(job, catches.count);
    }
    for (size_t i = 0; i < catches.count; i++) {
        put_task(job, &tasks[i]);
        arena_free(&tasks[i].arena);
    }
    return true;
}

const Stage lime_stage = {
    .name = "lime",
    .summary =
        "Estimate yearly fishing, recruitment and spawning potential from lengths, with any index and catch.",
    .needs = WORDS("lengths", "life_history"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("lbspr.*"),
    .reads = WORDS(CATCH_TABLES, SCREEN_TABLES, "landings/landings.csv", "cpue/cpue.csv"),
    .writes = SCHEMAS(&yearly_schema, &estimates_schema, &years_schema, &fitted_lengths_schema),
    .threads = true,
    .run = run,
    .view = &lime_view,
};
