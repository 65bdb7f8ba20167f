#include "stages/common/stock_record.h"

#include "pipeline/input/keys/years.h"
#include "pipeline/numerics/statistics.h"
#include "stages/common/series_set.h"
#include "stages/common/year_effect.h"

#include <math.h>

enum {
    LONGEST_GAP = 3, /* of years without landings that are filled in */
    LONGEST_RECORD = 500,
    RECENT_YEARS = 3,
};

/* A column for the years 0 to LAST_YEAR, as far as they are wanted. */
static double *by_year(Job *job, const Table *rows, const char *column, Extent wanted)
{
    double *const values = arena_missing(job_arena(job), LAST_YEAR + 1);
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double year = table_number(rows, row, "year"), value = table_number(rows, row, column);
        if (year >= wanted.least && year <= wanted.most && value >= 0)
            values[(size_t)year] = value;
    }
    return values;
}

static void find_span(Job *job, bool noting, const double *landings, StockRecord *record)
{
    const size_t longest =
        text_equal(job_setting(job, "cmsy", "missing")->word, "estimate") ? LONGEST_RECORD : LONGEST_GAP;
    size_t last = LAST_YEAR;
    while (last && isnan(landings[last]))
        last--;
    size_t first = last;
    for (size_t year = last; year && first - year <= longest + 1 && last - year < LONGEST_RECORD; year--)
        first = isnan(landings[year]) ? first : year;
    record->first_year = (int)first;
    record->years = last ? last - first + 1 : 0;
    if (noting && statistics_count(landings, first))
        job_note(job, NOTE_INFO, "",
                 "The record is taken from %zu on, since too many years before it have no landings. [cmsy] "
                 "missing = estimate would fill them in.",
                 first);
}

static void take_catches(Job *job, bool noting, Extent wanted, StockRecord *record)
{
    Arena *const arena = job_arena(job);
    double *const all =
        by_year(job, rows_of_area(job_table(job, "landings/landings.csv"), AREA_ALL), "landings", wanted);
    find_span(job, noting, all, record);
    double *const landings = record->landings = all + record->first_year;
    const double *const removals =
        by_year(job, rows_of_area(job_table(job, "removals/removals.csv"), AREA_ALL), "removals", wanted) +
        record->first_year;
    YearList gaps = {arena}, unknown = {arena};
    record->catches = NEW(arena, double, record->years);
    for (size_t t = 0, next = 0; t < record->years; t++) {
        if (isnan(landings[t])) {
            while (next < t || isnan(landings[next]))
                next++;
            landings[t] = landings[t - 1] + (landings[next] - landings[t - 1]) / (double)(next - t + 1);
            year_list_add(&gaps, record->first_year + (int)t);
        }
        record->catches[t] = landings[t] + fmax(removals[t], 0);
        if (isnan(removals[t]) && job_has(job, "removals"))
            year_list_add(&unknown, record->first_year + (int)t);
    }
    if (noting && gaps.run_count)
        job_note(job, NOTE_ASSUMED, "",
                 "There are no landings for %s. They are taken to lie between those on either side.",
                 year_list_words(&gaps));
    if (noting && unknown.run_count)
        job_note(job, NOTE_ASSUMED, "",
                 "There are no [removals] for %s, so the catch is the landings alone there.",
                 year_list_words(&unknown));
}

static Abundance index_of(Job *job, const char *fleet, const Table *rows, Extent wanted)
{
    Arena *const arena = job_arena(job);
    const size_t room = table_rows(rows);
    const double *const values = by_year(job, rows, "index", wanted), *const cvs =
                                                                          by_year(job, rows, "cv", wanted);
    const double creep = record_creep(job);
    Abundance index = {fleet,
                       !text_equal(table_text(rows, 0, "origin"), "index"),
                       0,
                       NEW(arena, double, room),
                       NEW(arena, double, room),
                       NEW(arena, double, room),
                       NEW(arena, double, room)};
    for (size_t year = 0; year <= LAST_YEAR; year++) {
        if (!(values[year] > 0))
            continue;
        index.years[index.count] = (double)year;
        index.values[index.count] = values[year];
        index.cvs[index.count] = cvs[year];
        index.logs[index.count++] = log(values[year]) - ((double)year - index.years[0]) * creep;
    }
    return index;
}

static bool take_indices(Job *job, Extent wanted, StockRecord *record)
{
    Arena *const arena = job_arena(job);
    const Table *const all = job_table(job, "indices/indices.csv");
    const Names *const fleets = table_distinct(all, "fleet");
    const Setting *const chosen = job_setting(job, "production", "fleets");
    const bool some = chosen->given && !text_equal(chosen->text, "*");
    Names taken = {.arena = arena};
    for (size_t i = 0; i < (some ? chosen->count : fleets->count); i++)
        names_add(&taken, some ? chosen->names[i] : fleets->items[i]);
    record->indices = NEW(arena, Abundance, taken.count);
    for (size_t i = 0; i < taken.count && !text_equal(job_setting(job, "cmsy", "index")->word, "none"); i++) {
        if (!names_has(fleets, taken.items[i]))
            return FAIL_AT(job_error(job), chosen->origin, 0,
                           "[production] fleets names \"%s\", which is no index of this study. It has %s.",
                           taken.items[i],
                           fleets->count ? text_join(arena, fleets->items, fleets->count, 20) : "none");
        const Abundance index =
            index_of(job, taken.items[i], table_where(all, "fleet", taken.items[i]), wanted);
        if (!index.count)
            continue;
        size_t place = record->index_count++;
        for (; place && record->indices[place - 1].count < index.count; place--)
            record->indices[place] = record->indices[place - 1];
        record->indices[place] = index;
    }
    return true;
}

bool stock_record(Job *job, bool noting, StockRecord *record)
{
    const Setting *const years = job_setting(job, "cmsy", "years");
    Extent wanted = years->given ? (Extent){years->numbers[0], fmin(years->numbers[1], LAST_YEAR)}
                                 : (Extent){1, LAST_YEAR};
    *record = (StockRecord){0};
    const int open_catch = screening_incomplete_year(job, WORDS("landings", "removals"));
    const int open_index = screening_incomplete_year(job, WORDS("effort", "index", "trips"));
    if (noting && (open_catch || open_index))
        job_note(job, NOTE_INFO, "", "The %s of %d are not complete, and are left out.",
                 open_catch ? "data" : "indices", open_catch ? open_catch : open_index);
    wanted.most = open_catch ? fmin(wanted.most, open_catch - 1) : wanted.most;
    take_catches(job, noting, wanted, record);
    wanted.most = open_index ? fmin(wanted.most, open_index - 1) : wanted.most;
    return take_indices(job, wanted, record);
}

double record_recent_catch(const StockRecord *record)
{
    const size_t count = record->years < RECENT_YEARS ? record->years : RECENT_YEARS;
    return statistics_mean(record->catches + record->years - count, count);
}

Abundance record_joint_index(Arena *arena, const StockRecord *record, bool with_creep)
{
    if (record->index_count < 2)
        return record->index_count ? record->indices[0] : (Abundance){0};
    Extent span = {NAN, NAN};
    for (const Abundance *index = record->indices; index < record->indices + record->index_count; index++)
        span = (Extent){fmin(span.least, index->years[0]), fmax(span.most, index->years[index->count - 1])};
    const size_t years = (size_t)(span.most - span.least) + 1;
    const double **const series = NEW(arena, const double *, record->index_count);
    for (size_t j = 0; j < record->index_count; j++) {
        const Abundance *const index = &record->indices[j];
        double *const values = arena_missing(arena, years);
        for (size_t i = 0; i < index->count; i++)
            values[(size_t)(index->years[i] - span.least)] =
                with_creep ? exp(index->logs[i]) : index->values[i];
        series[j] = values;
    }
    const double *const effect = year_effect_fit(arena, series, record->index_count, years).effect;
    Abundance joint = {"the joint index",
                       true,
                       0,
                       NEW(arena, double, years),
                       NEW(arena, double, years),
                       arena_missing(arena, years),
                       NEW(arena, double, years)};
    for (size_t j = 0; j < record->index_count; j++)
        joint.is_cpue &= record->indices[j].is_cpue;
    for (size_t t = 0; t < years; t++) {
        if (!(effect[t] > 0))
            continue;
        joint.years[joint.count] = span.least + (double)t;
        joint.values[joint.count] = effect[t];
        joint.logs[joint.count++] = log(effect[t]);
    }
    return joint;
}

/* A smooth stock leaves little in the second differences, whose variance is six times that of the errors. */
double abundance_noise(const Abundance *index)
{
    const double usual = 0.3;
    double squares = 2 * usual * usual;
    for (size_t i = 2; i < index->count; i++)
        squares += pow(index->logs[i] - 2 * index->logs[i - 1] + index->logs[i - 2], 2) / 6;
    return sqrt(squares / fmax((double)index->count, 2));
}

double record_creep(const Job *job)
{
    return text_equal(job_setting(job, "cmsy", "index")->word, "cpue")
               ? -log(1 - job_number(job, "cmsy", "creep") / 100)
               : 0;
}
