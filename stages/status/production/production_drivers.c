/* From the driver test's verdicts to a driver in the production model. */
#include "stages/status/production/production.h"

#include "stages/common/life.h"
#include "stages/common/series_set.h"
#include "stages/status/production/driver_effect.h"

#include "pipeline/numerics/statistics.h"

enum {
    MOST_TRIED = 4 /* drivers that are fitted */
};

const Schema production_driver = {
    "driver.csv",
    "The driver that the model keeps, as it acts on each year's production. Later years are those that its "
    "lag already shows.",
    (const Column[]){
        {"driver", COLUMN_TEXT, "the variable, in words"},
        {"year", COLUMN_INTEGER, "the year"},
        {"value", COLUMN_NUMBER, "its lagged value in standard deviations; 0 where it is not known"},
        {0},
    },
};

/* The yearly means of the whole area's values. */
static DriverLink link_of(Arena *arena, const SeriesSet *set, const AreaSeries *area, const Table *verdicts,
                          size_t row)
{
    const double *const values =
        area->values[names_find(&set->variable_names, table_text(verdicts, row, "driver"))];
    const double first = floor(area->when[0]), span = area->when[area->length - 1] - area->when[0];
    const size_t years = (size_t)(area->when[area->length - 1] - first) + 1;
    double *const means = NEW(arena, double, years);
    for (size_t year = 0, from = 0, to = 0; year < years; year++, from = to) {
        while (to < area->length && area->when[to] < first + (double)year + 1)
            to++;
        means[year] = statistics_mean(values + from, to - from);
    }
    const double step = span / (double)(area->length - 1), lag = fmax(table_number(verdicts, row, "lag"), 0);
    const double first_lag = fmax(fmin(table_number(verdicts, row, "first_lag"), lag), 0),
                 last_lag = fmax(table_number(verdicts, row, "last_lag"), lag);
    return (DriverLink){means,
                        years,
                        (int)first,
                        (size_t)fmin(round(first_lag * step), 1000),
                        (size_t)fmin(round(last_lag * step), 1000),
                        text_equal(table_text(verdicts, row, "shape"), "optimum")
                            ? table_number(verdicts, row, "turning_point")
                            : NAN};
}

/* Each driver's row with the least p, among the verdicts on the whole stock's CPUE. */
static size_t best_row(const SeriesSet *set, const AreaSeries *whole, const Table *rows, bool supported)
{
    size_t best = NOT_FOUND;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const AreaSeries *const area = series_set_area(set, table_text(rows, row, "area"));
        const double p = table_number(rows, row, "p");
        if ((!area || area == whole) && p >= 0 &&
            (!supported || text_equal(table_text(rows, row, "verdict"), "supported")) &&
            (best == NOT_FOUND || p < table_number(rows, best, "p")))
            best = row;
    }
    return best;
}

static void keep_driver(Production *work, const char *name)
{
    const DriverShares shares = driver_shares(job_arena(work->job), &work->model, &work->fit);
    const double *const values[] = {work->fit.effect, shares.recent_msy, shares.by_fishing, shares.by_driver,
                                    shares.by_rest};
    const char *const names[] = {"effect", "recent_msy", "by_fishing", "by_driver", "by_rest"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        put_estimate(job_writer(work->job, &production_estimates), (FitName){GROUP_ALL, "driver"}, names[i],
                     production_summary(&work->fit, values[i]));
    Writer *const out = job_writer(work->job, &production_driver);
    for (size_t t = 0; t < work->model.years + DRIVER_AHEAD; t++) {
        put_text(out, name);
        put_integer(out, work->record.first_year + (long)t);
        put_number(out, work->model.driver[t]);
        put_end(out);
    }
}

/* Gives the gain in the score of the forecasts; NaN if the driver cannot be fitted. */
static double try_driver(Production *trial, const Production *plain, const DriverLink *link,
                         const char *words, double hurdle)
{
    Job *const job = trial->job;
    trial->model.driver = driver_series(job_arena(job), link, trial->record.first_year, trial->model.years);
    if (!trial->model.driver || !production_sample(job_arena(job), &trial->model, NULL, PRODUCTION_DRAWS,
                                                   trial->random, &trial->fit)) {
        production_put_check(job, "driver", words, NAN, NAN,
                             "Too few years of %s fall within those of the catches to try it.", words);
        return NAN;
    }
    const double gain = trial->fit.log_evidence - plain->fit.log_evidence;
    production_put_check(
        job, "driver", words, gain, gain > hurdle,
        "With %s, the model's forecasts of each year's index from the years before are %s.", words,
        gain > hurdle ? "clearly better"
        : gain > 0    ? "better, but no more than a search among drivers and lags could make them by chance"
                      : "no better");
    return gain;
}

bool production_try_drivers(Production *work)
{
    Job *const job = work->job;
    const Setting *const wanted = job_setting(job, "production", "driver");
    const Table *const verdicts = table_where(job_table(job, "drivers/verdicts.csv"), "response", "cpue");
    const Names *const drivers = table_distinct(verdicts, "driver");
    const bool named = !text_equal(wanted->text, "auto");
    SeriesSet set;
    if (text_equal(wanted->text, "none") || (!named && !drivers->count))
        return true;
    if (!series_set_load(job, &set))
        return false;
    const AreaSeries *const whole = set.area_count == 1 ? set.areas : series_set_area(&set, AREA_ALL);
    const double hurdle =
        driver_hurdle((named ? 1 : drivers->count) * job_setting(job, "drivers", "lags")->count);
    const Production plain = *work;
    double best = named ? -INFINITY : hurdle;
    const char *kept = NULL;
    size_t tried = 0;
    for (size_t i = 0; i < drivers->count && tried < MOST_TRIED && whole && text_equal(set.time_unit, "year");
         i++) {
        const char *const name = drivers->items[i], *const words = series_set_words(&set, name);
        const Table *const rows = table_where(verdicts, "driver", name);
        const size_t row = best_row(&set, whole, rows, !named);
        if (row == NOT_FOUND || !series_set_variable(&set, name) ||
            (named && !text_equal_caseless(wanted->text, name) && !text_equal_caseless(wanted->text, words)))
            continue;
        Production trial = plain;
        const DriverLink link = link_of(job_arena(job), &set, whole, rows, row);
        const double gain = try_driver(&trial, &plain, &link, words, hurdle);
        tried++;
        if (gain > best)
            best = gain, kept = words, *work = trial;
    }
    if (kept)
        keep_driver(work, kept);
    return !named || tried ||
           FAIL_AT(job_error(job), wanted->origin, 0,
                   "[production] driver is \"%s\", which was not tested against the whole stock's CPUE. Use "
                   "auto, none%s%s.",
                   wanted->text, drivers->count ? " or one of " : "",
                   text_join(job_arena(job), drivers->items, drivers->count, 20));
}
