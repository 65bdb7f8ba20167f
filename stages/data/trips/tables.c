#include "stages/data/trips/tables.h"

#include "pipeline/base/number.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <math.h>

enum {
    MOST_RESIDUALS = 5000,
    QUANTILES = 100,
    MOST_AREAS = 1000
};

/* No model of catches expects a trip this many times above its fitted rate. */
#define WILD_RATIO 100

const Schema influence_schema = {
    "influence.csv",
    "How each term's mix of trips moved a year's raw catch rate, which the index takes out.",
    (const Column[]){
        {"term", COLUMN_TEXT, "the factor or covariate"},
        {"year", COLUMN_INTEGER, "the year"},
        {"influence", COLUMN_NUMBER, "at 1.2, it lifted the raw rate by 20%"},
        {0},
    },
};

const Schema trip_effects_schema = {
    "effects.csv",
    "What each level, or one unit of a covariate, multiplies the catch rate by.",
    (const Column[]){
        {"term", COLUMN_TEXT, "the factor or covariate"},
        {"level", COLUMN_TEXT, "the factor's level"},
        {"n", COLUMN_INTEGER, "its trips"},
        {"effect", COLUMN_NUMBER, "against the mean trip; empty for a level that caught nothing"},
        {0},
    },
};

const Schema trip_residuals_schema = {
    "residuals.csv",
    "The quantile residuals of up to 5,000 trips; in a delta model, of those with a catch.",
    (const Column[]){
        {"expected", COLUMN_NUMBER, "a quantile of the standard normal distribution"},
        {"observed", COLUMN_NUMBER, "the same quantile of the residuals"},
        {0},
    },
};

const Schema trip_areas_schema = {
    "areas.csv",
    "The index that each area's own trips imply, which shows whether one index suits all areas.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"year", COLUMN_INTEGER, "the year"},
        {"n", COLUMN_INTEGER, "its trips"},
        {"index", COLUMN_NUMBER,
         "the index, times the area's catch over its fitted catch, relative to the year's"},
        {0},
    },
};

static void put_influence(Job *job, const TripTerms *terms, const CatchRates *rates, const Term *term)
{
    Writer *const out = job_writer(job, &influence_schema);
    const double *const influence = catch_rates_influence(job_arena(job), rates, term);
    for (size_t year = 0; year < terms->catches.design.terms[0].levels; year++) {
        put_text(out, term->name);
        put_integer(out, terms->years[year]);
        put_number(out, influence[year]);
        put_end(out);
    }
}

static void put_effects(Job *job, const TripTerms *terms, const CatchRates *rates, size_t t)
{
    const Design *const design = &terms->catches.design;
    const Term *const term = &design->terms[t];
    const Labels *const labels = &terms->features[t]->labels;
    size_t *const trips = NEW(job_arena(job), size_t, term->levels);
    bool *const caught = NEW(job_arena(job), bool, term->levels);
    double mean = 0;
    for (size_t row = 0; row < design->rows; row++) {
        const size_t column = term_column(term, row);
        trips[column - term->first]++;
        caught[column - term->first] |= terms->catches.catch[row] > 0;
        mean += catch_rates_effect(rates, column) / (double)design->rows;
    }
    Writer *const out = job_writer(job, &trip_effects_schema);
    const size_t *const order = labels_order(labels, NULL);
    for (size_t i = 0; i < term->levels; i++) {
        const size_t level = term->level ? order[i] : 0;
        const double effect = catch_rates_effect(rates, term->first + level);
        if (trips[level] == 0)
            continue;
        put_text(out, term->name);
        put_text(out, term->level ? labels->items[level] : "");
        put_count(out, trips[level]);
        put_number(out,
                   !caught[level] ? NAN : exp(term->level ? effect - mean : effect / terms->deviations[t]));
        put_end(out);
    }
}

static void put_residuals(Job *job, const Glm *fit)
{
    const size_t stride = fit->n / MOST_RESIDUALS + 1;
    double *const residuals = NEW(job_arena(job), double, MOST_RESIDUALS + 1);
    size_t count = 0;
    for (size_t row = 0, seen = 0; row < fit->model.design->rows; row++) {
        if (isnan(fit->model.y[row]) || seen++ % stride)
            continue;
        /* Multiples of the golden ratio spread evenly, as random numbers would. */
        residuals[count] = glm_residual(fit, row, fmod(0.5 + 0.6180339887498949 * (double)count, 1));
        count += isfinite(residuals[count]) ? 1U : 0U;
    }
    gsl_sort(residuals, 1, count);
    Writer *const out = job_writer(job, &trip_residuals_schema);
    const size_t shown = count < QUANTILES ? count : QUANTILES;
    for (size_t i = 0; i < shown; i++) {
        const size_t rank = (2 * i + 1) * count / (2 * shown);
        put_number(out, gsl_cdf_ugaussian_Pinv(((double)rank + 0.5) / (double)count));
        put_number(out, residuals[rank]);
        put_end(out);
    }
}

typedef struct AreaYear {
    size_t trips;
    double caught, fitted;
} AreaYear;

static void put_areas(Job *job, const Trips *trips, const TripTerms *terms, const CatchRates *rates)
{
    const Feature *const areas = &trips->features[trips->term_count];
    const Term *const years = terms->catches.design.terms;
    const size_t count = areas->labels.count;
    if (count < 2 || count > MOST_AREAS)
        return;
    AreaYear *const cells = NEW(job_arena(job), AreaYear, (count + 1) * years->levels);
    for (size_t trip = 0; trip < trips->count; trip++) {
        const double fitted = catch_rates_fitted(rates, trip) * trips->effort[trip];
        AreaYear *const own = &cells[areas->levels[trip] * years->levels + years->level[trip]],
                        *const all = &cells[count * years->levels + years->level[trip]];
        *own = (AreaYear){own->trips + 1, own->caught + trips->catch[trip], own -> fitted + fitted};
        *all = (AreaYear){all->trips + 1, all->caught + trips->catch[trip], all -> fitted + fitted};
    }
    Writer *const out = job_writer(job, &trip_areas_schema);
    const size_t *const order = labels_order(&areas->labels, NULL);
    for (size_t i = 0; i < count; i++)
        for (size_t year = 0; year < years->levels; year++) {
            const AreaYear own = cells[order[i] * years->levels + year],
                           all = cells[count * years->levels + year];
            if (own.trips == 0)
                continue;
            put_text(out, *areas->labels.items[order[i]] ? areas->labels.items[order[i]] : AREA_UNASSIGNED);
            put_integer(out, terms->years[year]);
            put_count(out, own.trips);
            put_number(out, rates->index[year].value * (own.caught / own.fitted) / (all.caught / all.fitted));
            put_end(out);
        }
}

/* A fit bends towards such a trip, so it is set against the usual catch rate of its year. */
static void note_wild_trips(Job *job, const Trips *trips, const Term *years)
{
    double *const logs = NEW(job_arena(job), double, years->levels), *const counts =
                                                                         NEW(job_arena(job), double,
                                                                             years->levels);
    double squares = 0, all = 0;
    for (size_t trip = 0; trip < trips->count; trip++) {
        if (!(trips->catch[trip] > 0))
            continue;
        const size_t year = years->level[trip];
        const double value = log(trips->catch[trip] / trips->effort[trip]), off = value - logs[year];
        logs[year] += off / ++counts[year];
        squares += off * (value - logs[year]);
        all++;
    }
    const double limit = fmax(WILD_RATIO, exp(5 * sqrt(squares / all)));
    for (size_t year = 0; year < years->levels; year++)
        logs[year] = limit * exp(logs[year]);
    Tally wild = {0};
    for (size_t trip = 0; trip < trips->count; trip++)
        if (trips->catch[trip] > logs[years->level[trip]] * trips -> effort[trip])
            tally_add(job_arena(job), &wild, trips->lines[trip], "");
    if (wild.count > 0)
        job_note(job, NOTE_WARNING, "",
                 "The catch rate is over %s times the usual one of its year in %s. Check the catch and "
                 "effort there: "
                 "one such trip can lift a year's index.",
                 number_exact(number_coarse(limit, 1)).text, tally_words(job_arena(job), &wild, "trip"));
}

void trip_tables_write(Job *job, const Trips *trips, const TripTerms *terms, const CatchRates *rates)
{
    const Design *const design = &terms->catches.design;
    for (size_t t = 1; t < design->term_count; t++) {
        put_influence(job, terms, rates, &design->terms[t]);
        put_effects(job, terms, rates, t);
    }
    put_residuals(job, &rates->amount);
    put_areas(job, trips, terms, rates);
    note_wild_trips(job, trips, design->terms);
}
