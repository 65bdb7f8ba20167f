#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/trends/lagged_correlation.h"
#include "stages/dynamics/views.h"

#include <math.h>

enum {
    FEWEST_PAIRS = 3,
    FEWEST_RATED = 8
};

static const Section section = {
    .name = "correlogram",
    .summary = "Lagged correlations of each response with each driver.",
    .keys =
        (const Key[]){
            {"lags", KEY_INTEGERS, "0..10", "The steps by which the driver leads.", .least = -1e5,
             .most = 1e5},
            {0},
        },
};

static const Schema lags_schema = {
    "lags.csv",
    "Pearson's correlation at each lag that has three or more complete pairs.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"response", COLUMN_TEXT, "the response"},
        {"driver", COLUMN_TEXT, "the driver"},
        {"lag", COLUMN_INTEGER, "the steps by which the driver leads"},
        {"n", COLUMN_INTEGER, "the number of complete pairs"},
        {"r", COLUMN_NUMBER, "their correlation"},
        {"p", COLUMN_NUMBER, "its two-sided p, if the pairs were independent"},
        {"p_adjusted", COLUMN_NUMBER, "the same for n_effective pairs; needs eight pairs"},
        {"strength", COLUMN_TEXT, "high from |r| = 0.5, moderate from 0.3, else low"},
        {"n_effective", COLUMN_NUMBER, "how many independent pairs they are worth"},
        {0},
    },
};

typedef struct AreaWork {
    Job *job;
    Arena *scratch;
    const SeriesSet *set;
    const AreaSeries *area;
    const double **memory; /* each variable's autocorrelations, once they are needed */
} AreaWork;

static const double *memory_of(const AreaWork *work, size_t variable)
{
    const AreaSeries *const area = work->area;
    if (!work->memory[variable])
        work->memory[variable] =
            autocorrelations(work->scratch, area->values[variable], area->length, area->length / 5);
    return work->memory[variable];
}

/* False if no lag has a correlation. */
static bool put_pair(const AreaWork *work, size_t response, size_t driver)
{
    const Setting *const lags = job_setting(work->job, "correlogram", "lags");
    const SeriesPair pair = {work->area->values[response], work->area->values[driver], work->area->length};
    Correlation *const found = NEW(work->scratch, Correlation, lags->count);
    lagged_correlations(work->scratch, pair, lags->integers, lags->count, found);

    Writer *const out = job_writer(work->job, &lags_schema);
    const size_t rows_before = out->rows;
    for (size_t i = 0; i < lags->count; i++) {
        const size_t n = found[i].n;
        const double r = found[i].r;
        if (n < FEWEST_PAIRS || isnan(r))
            continue;
        const double worth =
            n < FEWEST_RATED ? NAN : effective_pairs(memory_of(work, response), memory_of(work, driver), n);
        put_text(out, work->area->name);
        put_text(out, work->set->variables[response].name);
        put_text(out, work->set->variables[driver].name);
        put_integer(out, lags->integers[i]);
        put_count(out, n);
        put_number(out, r);
        put_number(out, statistics_correlation_test(r, (double)n));
        put_number(out, isnan(worth) ? NAN : worth > 2 ? statistics_correlation_test(r, worth) : 1);
        put_text(out, fabs(r) >= 0.5 ? "high" : fabs(r) >= 0.3 ? "moderate" : "low");
        put_number(out, worth);
        put_end(out);
    }
    return out->rows > rows_before;
}

static void correlate_area(Job *job, const SeriesSet *set, const AreaSeries *area)
{
    Arena scratch = {0};
    const AreaWork work = {job, &scratch, set, area, NEW(&scratch, const double *, set->variable_count)};
    for (size_t response = 0; response < set->variable_count; response++) {
        if (!set->variables[response].response || !statistics_count(area->values[response], area->length))
            continue;
        Names left = {.arena = &scratch};
        for (size_t driver = 0; driver < set->variable_count; driver++)
            if (driver != response && set->variables[driver].driver && !put_pair(&work, response, driver))
                names_add(&left, set->variables[driver].words);
        if (left.count)
            job_note(job, NOTE_NOT_ASSESSED, area->name,
                     "No correlation of %s with %s: no lag has three pairs of values that vary.",
                     set->variables[response].words, text_join(&scratch, left.items, left.count, 8));
    }
    arena_free(&scratch);
}

static bool run(Job *job)
{
    SeriesSet set;
    if (!series_load_complete(job, &set))
        return false;
    for (size_t i = 0; i < set.area_count; i++) {
        correlate_area(job, &set, &set.areas[i]);
        job_progress(job, set.area_count);
    }
    return true;
}

const Stage correlogram_stage = {
    .name = "correlogram",
    .summary = "Correlate each response with each driver at a range of lags.",
    .needs = WORDS("series"),
    .sections = SECTIONS(&section),
    .reads = WORDS(SERIES_TABLES, SCREEN_TABLES),
    .writes = SCHEMAS(&lags_schema),
    .run = run,
    .view = &correlogram_view,
};
