#include "pipeline/input/keys/years.h"
#include "pipeline/numerics/boundary_intervals.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/length_catches.h"
#include "stages/common/spr_levels.h"
#include "stages/status/fitted_lengths.h"
#include "stages/status/lbspr/lbspr.h"
#include "stages/status/lbspr/smoother.h"
#include "stages/status/spr_figures.h"

enum {
    ENOUGH_FISH = 100
};

static bool check_males(const Setting *setting, Error *error)
{
    return setting->word || (setting->count == 2 && setting->numbers[0] > 0 && setting->numbers[1] > 0) ||
           FAIL(error, "give the males' linf and k, as in 97, 0.15.");
}

static const Section section = {
    "lbspr",
    "The equilibrium model of spawning potential, which the stages spr and harvest use too.",
    (const Key[]){
        {"m_power", KEY_NUMBER, "0",
         "Natural mortality at a length is m (linf / length) to this power; above 0, small fish die faster.",
         .most = 1.5},
        {"males", KEY_SEQUENCE, "auto",
         "The linf and k of the males among the lengths, where the life history is the females'; lime takes "
         "them too. With auto they come from the growth stage if the females' curve does. With none, all "
         "fish grow alike.",
         WORDS("auto", "none"), .check = check_males},
        {0},
    },
};

static const Schema yearly_schema = {"yearly.csv",
                                     "`fit` for each year on its own, and `smoothed` across the years: sl50, "
                                     "sl95, f_over_m and spr. The intervals take the life history as known.",
                                     yearly_columns};

static const Schema fits_schema = {
    "fits.csv",
    "How each year's fit went.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear or stock"},
        {"year", COLUMN_INTEGER, "the year; 0 for lengths without a date"},
        {"fish", COLUMN_NUMBER, "the fish measured"},
        {"selectivity", COLUMN_TEXT, "estimated, or the shape of a fixed curve"},
        {"converged", COLUMN_FLAG, "whether the search found a best fit; if not, the year has no estimates"},
        {"ridge", COLUMN_FLAG,
         "whether SL50 is above 0.85 linf or F/M above 5, where the two trade against each other"},
        {"correlation", COLUMN_NUMBER, "that of the estimates of F/M and SL50"},
        {0},
    },
};

typedef struct Troubles {
    YearList few, scant, failed, ridge, no_errors;
} Troubles;

static void put_fit(Job *job, const Catch *item, size_t t, const LbsprFit *fit)
{
    const long year = item->first_year + (long)t;
    Writer *const out = job_writer(job, &fits_schema);
    put_text(out, item->group);
    put_integer(out, year);
    put_number(out, item->fish[t]);
    put_text(out, item->gear.fixed ? selection_shapes[item->gear.fixed->shape] : "estimated");
    put_flag(out, fit->converged);
    put_flag(out, fit->ridge);
    put_number(out, fit->correlation);
    put_end(out);
    for (LbsprValue which = 0; fit->converged && which < LBSPR_VALUES; which++)
        put_yearly(job_writer(job, &yearly_schema), (FitName){item->group, "fit"}, year, lbspr_names[which],
                   fit->of[which]);
}

static void put_smoothed(Job *job, const Catch *item, const LbsprFit *fits)
{
    size_t first = 0, end = item->years;
    while (first < end && !fits[first].converged)
        first++;
    while (end > first && !fits[end - 1].converged)
        end--;
    const size_t years = end - first;
    double *const values = NEW(job_arena(job), double, 4 * years), *const errors = values + years;
    double *const smoothed = errors + years, *const smoothed_errors = smoothed + years;
    for (LbsprValue which = 0; years > 1 && which < LBSPR_VALUES; which++) {
        if (item->gear.fixed && which < LBSPR_F_OVER_M)
            continue;
        for (size_t t = 0; t < years; t++) {
            values[t] = fits[first + t].converged ? fits[first + t].of[which].value : NAN;
            errors[t] = fits[first + t].of[which].se;
        }
        smoother_run(values, errors, years, smoothed, smoothed_errors);
        for (size_t t = 0; t < years; t++)
            put_yearly(
                job_writer(job, &yearly_schema), (FitName){item->group, "smoothed"},
                item->first_year + (long)(first + t), lbspr_names[which],
                (which == LBSPR_SPR ? boundary_share : boundary_rate)(smoothed[t], smoothed_errors[t]));
    }
}

static void note_years(Job *job, NoteLevel level, const Catch *item, const YearList *years, const char *words)
{
    if (years->run_count)
        job_note(job, level, "", "LBSPR%s in %s: %s", for_group(job_arena(job), item->group),
                 item->first_year ? year_list_words(years) : year_span_words(job_arena(job), 0, 0), words);
}

static void note_troubles(Job *job, const Catch *item, const Troubles *troubles)
{
    note_years(job, NOTE_NOT_ASSESSED, item, &troubles->few,
               text_format(job_arena(job),
                           "skipped, since a year needs %d fish in at least %d length classes.", FEWEST_FISH,
                           FEWEST_FILLED));
    note_years(
        job, NOTE_NOT_ASSESSED, item, &troubles->failed,
        "the fit did not converge. Check the lengths against linf, or fix the curve in [selectivity].");
    note_years(job, NOTE_WARNING, item, &troubles->scant,
               text_format(job_arena(job),
                           "under %d fish were measured, which is too few for a steady estimate.",
                           ENOUGH_FISH));
    note_years(job, NOTE_WARNING, item, &troubles->ridge,
               item->gear.fixed ? "F/M is above 5. Check the selectivity curve and linf."
                                : "SL50 is near linf or F/M is above 5. On that ridge later selection and "
                                  "heavier fishing fit alike, so F/M says little, and SPR is doubtful even "
                                  "where it looks ordinary. Check linf, or fix the curve in [selectivity].");
    note_years(job, NOTE_WARNING, item, &troubles->no_errors,
               "the lengths do not tell the parameters apart, so there are no standard errors.");
}

/* Years that the study lists without a fish are named too. */
static void list_empty_years(Job *job, const Catch *item, bool before, YearList *list)
{
    const Frequencies listed = frequencies_of(job, item->group, BY_YEAR);
    for (const LengthSample *sample = listed.samples; sample < listed.samples + listed.sample_count; sample++)
        if (sample->total == 0 && (before ? sample->year < (double)item->first_year
                                          : sample->year >= (double)item->first_year + (double)item->years))
            year_list_add(list, (int)sample->year);
}

static void assess(Job *job, const Catch *item)
{
    Arena scratch = {0};
    const Lbspr model = lbspr_make(&scratch, &item->life, item->biology, item->grid, item->gear.fixed);
    LbsprFit *const fits = NEW(&scratch, LbsprFit, item->years);
    Troubles troubles = {{&scratch}, {&scratch}, {&scratch}, {&scratch}, {&scratch}};
    list_empty_years(job, item, true, &troubles.few);
    for (size_t t = 0; t < item->years; t++) {
        const int year = (int)item->first_year + (int)t;
        const double *const counts = item->counts + t * item->grid.count;
        if (item->fish[t] < FEWEST_FISH || catches_filled(item, t) < FEWEST_FILLED) {
            year_list_add(&troubles.few, year);
            continue;
        }
        fits[t] = lbspr_fit(&model, counts, item->grid.count);
        put_fit(job, item, t, &fits[t]);
        if (fits[t].converged)
            fitted_lengths_put(job, item, t, model.predicted);
        YearList *const trouble = !fits[t].converged                ? &troubles.failed
                                  : fits[t].ridge                   ? &troubles.ridge
                                  : isnan(fits[t].of[LBSPR_SPR].se) ? &troubles.no_errors
                                  : item->fish[t] < ENOUGH_FISH     ? &troubles.scant
                                                                    : NULL;
        if (trouble)
            year_list_add(trouble, year);
    }
    list_empty_years(job, item, false, &troubles.few);
    put_smoothed(job, item, fits);
    note_troubles(job, item, &troubles);
    arena_free(&scratch);
}

static bool run(Job *job)
{
    const Catches catches = catches_gather(job, "LBSPR", true);
    for (size_t i = 0; i < catches.count; i++)
        assess(job, &catches.items[i]);
    const Table *const given = table_where(job_table(job, "selectivity/chosen.csv"), "method", ORIGIN_GIVEN);
    for (size_t row = 0; catches.count && row < table_rows(given); row++) {
        const char *const label = table_text(given, row, "group");
        size_t i = 0;
        while (i < catches.count && !text_equal_caseless(catches.items[i].group, label))
            i++;
        if (i == catches.count)
            job_note(job, NOTE_WARNING, "",
                     "The curve in [selectivity%s%s] is not used, since no fitted lengths belong to it. Its "
                     "label must be that of a group in [lengths].",
                     text_equal(label, GROUP_ALL) ? "" : " ", text_equal(label, GROUP_ALL) ? "" : label);
    }
    return true;
}

const Stage lbspr_stage = {
    .name = "lbspr",
    .summary =
        "Estimate fishing pressure and spawning potential from each year's lengths, assuming a steady state.",
    .needs = WORDS("lengths", "life_history"),
    .sections = SECTIONS(&section),
    .reads = WORDS(CATCH_TABLES),
    .writes = SCHEMAS(&yearly_schema, &fits_schema, &fitted_lengths_schema),
    .run = run,
    .view = &lbspr_view,
};
