/* The standardise stage: an index of abundance from single trips, without what the fleet's habits add. */
#include "stages/data/trips/tables.h"
#include "stages/data/trips/view.h"

#include "pipeline/input/keys/variables.h"
#include "pipeline/numerics/statistics.h"
#include "stages/data/column_topics.h"

#include <math.h>

static bool check_terms(const Setting *setting, Error *error)
{
    for (size_t i = 0; i < setting->count; i++) {
        if (text_equal_caseless(setting->names[i], "year"))
            return FAIL(error, "the year is always in the model. Remove it from the list.");
        for (size_t j = 0; j < i; j++)
            if (text_equal_caseless(setting->names[i], setting->names[j]))
                return FAIL(error, "\"%s\" is listed twice. List it once.", setting->names[i]);
    }
    return setting->count <= MOST_LISTED || FAIL(error, "list at most %d columns.", MOST_LISTED);
}

static const Section trips_section = {
    "trips",
    "Logbooks, creel interviews or a survey's hauls: a row for each trip, or for each trip and species.",
    (const Key[]){
        TIME_KEY,
        AREA_KEY,
        {"trip", KEY_NAMES,
         .help = "The column that names the trip, whose rows are then joined. By default each row is a trip; "
                 "with "
                 "`target`, the column is found by its name."},
        {"catch", KEY_NAMES, .help = "The column of catches, as weights or counts." FOUND},
        {"effort", KEY_NAMES, .help = "The column of effort, which each row of a trip repeats." FOUND},
        UNIT_COLUMN_KEY,
        {"species", KEY_NAMES, .help = "The column of species, or none." FOUND},
        {"target", KEY_NAMES,
         .help = "The species whose catch counts. A trip without it caught 0. By default, all catch counts."},
        {"factors", KEY_NAMES,
         .help = "Columns whose levels each have an effect on the catch rate, such as vessel, gear and area; "
                 "month is "
                 "that of the date. By default, none.",
         .check = check_terms},
        {"covariates", KEY_NAMES,
         .help =
             "Columns of numbers, such as depth, that each have a straight-line effect. By default, none.",
         .check = check_terms},
        {0},
    },
    input_keys,
    .kind = &trips_kind,
};

static const Section standardise_section = {
    "standardise",
    "The model of the catch rates in [trips].",
    (const Key[]){
        {"model", KEY_CHOICE, .words = rate_model_names,
         .help = "The distribution of the catches. With auto, it is chosen by whether they are counts, by "
                 "their zeros "
                 "and by the fit."},
        {0},
    },
};

static const Schema index_schema = {
    "index.csv",
    "The catch rate by year, raw and standardised. Each has a mean of 1.",
    (const Column[]){
        {"year", COLUMN_INTEGER, "the year"},
        {"n", COLUMN_INTEGER, "its trips"},
        {"nominal", COLUMN_NUMBER, "their summed catch over their summed effort"},
        {"index", COLUMN_NUMBER, "the mean fitted catch rate of all trips, had they been made in this year"},
        {"cv", COLUMN_NUMBER, "the standard error of its logarithm, from sampling alone"},
        {"low", COLUMN_NUMBER, "the lower end of its 95% interval"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {0},
    },
};

static const Schema model_schema = {
    "model.csv",
    "The model that was fitted.",
    (const Column[]){
        {"model", COLUMN_TEXT, "its name"},
        {"reason", COLUMN_TEXT, "why this one"},
        {"n", COLUMN_INTEGER, "the trips"},
        {"zeros", COLUMN_INTEGER, "those without a catch"},
        {"dispersion", COLUMN_NUMBER, "the variance of the logarithms, or the gamma's squared CV"},
        {"theta", COLUMN_NUMBER, "of counts, whose variance is mu + mu^2 / theta"},
        {"confounded", COLUMN_FLAG, "whether some years could not be told from the other terms"},
        {0},
    },
};

/* `index` may be NULL. */
static void put_index(Job *job, const TripTerms *terms, const Estimate *index)
{
    Arena *const arena = job_arena(job);
    const Catches *const catches = &terms->catches;
    const Term *const years = catches->design.terms;
    size_t *const trips = NEW(arena, size_t, years->levels);
    double *const nominal = NEW(arena, double, years->levels), *const spent =
                                                                   NEW(arena, double, years->levels);
    for (size_t row = 0; row < catches->design.rows; row++) {
        trips[years->level[row]]++;
        nominal[years->level[row]] += catches->catch[row];
        spent[years->level[row]] += catches->effort[row];
    }
    for (size_t year = 0; year < years->levels; year++)
        nominal[year] /= spent[year];
    const double mean = statistics_mean(nominal, years->levels);
    Writer *const out = job_writer(job, &index_schema);
    YearList thin = {arena}, empty = {arena}, stray = {arena};
    for (size_t year = 0; year < years->levels; year++) {
        const Estimate estimate = index ? index[year] : estimate_point(NAN);
        put_integer(out, terms->years[year]);
        put_count(out, trips[year]);
        put_number(out, nominal[year] / mean);
        put_number(out, estimate.value);
        put_number(out, estimate.se);
        put_number(out, estimate.low);
        put_number(out, estimate.high);
        put_end(out);
        if (estimate.value == 0 || (index && trips[year] < FEW_TRIPS))
            year_list_add(estimate.value == 0     ? &empty
                          : isnan(estimate.value) ? &stray
                                                  : &thin,
                          terms->years[year]);
    }
    if (thin.run_count > 0)
        job_note(job, NOTE_WARNING, "", "The index of %s rests on fewer than %d trips a year.",
                 year_list_words(&thin), FEW_TRIPS);
    if (stray.run_count > 0)
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "There is no index in %s: the few trips have too little in common with the other years'.",
                 year_list_words(&stray));
    if (empty.run_count > 0)
        job_note(job, NOTE_WARNING, "",
                 "No trip caught anything in %s, so the index is 0 there, and the models cannot use it. If "
                 "the species "
                 "was not recorded then, leave those trips out with `where`.",
                 year_list_words(&empty));
}

static void put_model(Job *job, const CatchRates *rates, RateModel asked)
{
    const bool counts = rates->model == MODEL_NEGATIVE_BINOMIAL;
    const size_t trips = rates->amount.model.design->rows;
    Writer *const out = job_writer(job, &model_schema);
    put_text(out, rate_model_names[rates->model]);
    put_text(out, rates->reason);
    put_count(out, trips);
    put_count(out, rates->zeros);
    put_number(out, counts ? NAN : rates->amount.dispersion);
    put_number(out, rates->amount.theta);
    put_flag(out, rates->confounded);
    put_end(out);
    job_note(job, asked == MODEL_AUTO || asked == rates->model ? NOTE_INFO : NOTE_WARNING, "",
             "The model is %s. %s", rate_model_names[rates->model], rates->reason);
    if (rates->confounded)
        job_note(job, NOTE_WARNING, "",
                 "The trips cannot tell some years from the factors, as when a whole fleet is replaced or "
                 "boats have only a trip or two. The index takes each year's boats, gears and grounds to be "
                 "on average alike, so it may keep some of a change in them.");
    if (rates->amount.model.design->term_count == 1)
        job_note(job, NOTE_WARNING, "",
                 "The model has only the year, so the index corrects for nothing. List the columns of boats, "
                 "gears and "
                 "grounds, and month, under `factors` in [trips].");
}

static size_t years_with_catch(Arena *arena, const Catches *catches)
{
    const Term *const years = catches->design.terms;
    double *const marks = arena_missing(arena, years->levels);
    for (size_t row = 0; row < catches->design.rows; row++)
        if (catches->catch[row] > 0)
            marks[years->level[row]] = 1;
    return statistics_count(marks, years->levels);
}

static bool run(Job *job)
{
    Trips trips;
    if (!trips_read(job, &trips))
        return false;
    const TripTerms terms = trip_terms(job, &trips);
    if (!design_is_feasible(&terms.catches.design))
        return FAIL_AT(
            job_error(job), job_setting(job, "trips", "factors")->origin, 0,
            "the factors have %zu levels in all, which is too many. Only one factor may have thousands; "
            "a measurement belongs under `covariates`.",
            terms.catches.design.coefficients);
    if (years_with_catch(job_arena(job), &terms.catches) < 2) {
        job_note(job, NOTE_NOT_ASSESSED, "", "An index needs trips with a catch in at least two years.");
        put_index(job, &terms, NULL);
        return true;
    }
    const RateModel asked = (RateModel)job_setting(job, "standardise", "model")->choice;
    const CatchRates rates = catch_rates_fit(job_arena(job), &terms.catches, asked);
    put_index(job, &terms, rates.usable ? rates.index : NULL);
    if (!rates.usable) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "There is no standardised index: %zu trips with a catch do not determine a model of %zu "
                 "effects. List "
                 "fewer `factors` in [trips].",
                 trips.count - rates.zeros, terms.catches.design.coefficients);
        return true;
    }
    put_model(job, &rates, asked);
    trip_tables_write(job, &trips, &terms, &rates);
    return true;
}

const Stage standardise_stage = {
    .name = "standardise",
    .summary = "Turns the catch rates of single trips into an index of abundance.",
    .needs = WORDS("[trips]"),
    .sections = SECTIONS(&trips_section, &standardise_section),
    .writes = SCHEMAS(&index_schema, &influence_schema, &model_schema, &trip_effects_schema,
                      &trip_residuals_schema, &trip_areas_schema),
    .run = run,
    .watches = WATCHES({"standardise/index.csv", CHANGE_REVISED_DATA, WORDS("year"), "n"}),
    .view = &standardise_view,
};
