#include "stages/status/cmsy/stock_inputs.h"

#include "pipeline/input/keys/years.h"
#include "pipeline/numerics/statistics.h"
#include "stages/common/series_set.h"

#include <math.h>

enum {
    MOST_FITTED_YEARS = 500
};

Names stock_names(Job *job)
{
    const Table *const landings = job_table(job, "landings/landings.csv");
    const Names *const areas = table_distinct(landings, "area");
    const char *const which = job_setting(job, "cmsy", "areas")->word;
    Names names = {.arena = job_arena(job)};
    if (text_equal(which, "none"))
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "CMSY++ and BSM are switched off. [cmsy] areas = pooled runs them.");
    else if (areas->count)
        names_add(&names, whole_area(landings));
    for (size_t i = 0; i < areas->count && text_equal(which, "each"); i++)
        names_add(&names, areas->items[i]);
    return names;
}

/* A column by the stock's years. */
static double *by_year(Job *job, const Stock *stock, const Table *rows, const char *column)
{
    double *const values = arena_missing(job_arena(job), stock->years);
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double at = table_number(rows, row, "year") - stock->first_year;
        if (at >= 0 && at < (double)stock->years)
            values[(size_t)at] = table_number(rows, row, column);
    }
    return values;
}

static void find_span(Job *job, const Table *rows, Stock *stock)
{
    const Setting *const wanted = job_setting(job, "cmsy", "years");
    const int open = screening_incomplete_year(job, WORDS("landings", "removals"));
    if (open)
        job_note(job, NOTE_INFO, stock->name, "The landings of %d are not complete, and are left out.", open);
    Extent span = {NAN, NAN};
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double year = table_number(rows, row, "year");
        if (table_number(rows, row, "landings") >= 0 && fabs(year) <= LAST_YEAR && (!open || year < open) &&
            (!wanted->given || (year >= wanted->numbers[0] && year <= wanted->numbers[1])))
            span = (Extent){fmin(span.least, year), fmax(span.most, year)};
    }
    if (isnan(span.least))
        return;
    stock->first_year = (int)fmax(span.least, span.most - MOST_FITTED_YEARS + 1);
    stock->years = (size_t)(span.most - stock->first_year) + 1;
    if (stock->first_year > span.least)
        job_note(job, NOTE_INFO, stock->name, "The production model uses the last %d years.",
                 MOST_FITTED_YEARS);
}

/* False if there are gaps that the study does not ask to have filled. */
static bool fill_gaps(Job *job, Stock *stock)
{
    YearList gaps = {job_arena(job)};
    double *const catches = stock->catches;
    for (size_t t = 1, next = 0; t < stock->years; t++) {
        if (catches[t] >= 0)
            continue;
        while (next < t || !(catches[next] >= 0))
            next++;
        catches[t] = catches[t - 1] + (catches[next] - catches[t - 1]) / (double)(next - t + 1);
        stock->filled[t] = true;
        year_list_add(&gaps, stock->first_year + (int)t);
    }
    if (!gaps.run_count)
        return true;
    if (text_equal(job_setting(job, "cmsy", "missing")->word, "estimate")) {
        job_note(job, NOTE_ASSUMED, stock->name,
                 "There are no landings for %s. The production model takes them to lie "
                 "between those of the years on either side, with an error of about 50%%.",
                 year_list_words(&gaps));
        return true;
    }
    job_note(job, NOTE_NOT_ASSESSED, stock->name,
             "CMSY++ and BSM need every year's catch, and there is none for %s. Add those years, set [cmsy] "
             "missing = estimate, or fit the later years alone with [cmsy] years = %d..%d.",
             year_list_words(&gaps), gaps.runs[gaps.run_count - 1].last + 1,
             stock->first_year + (int)stock->years - 1);
    return false;
}

static void add_removals(Job *job, Stock *stock, bool is_whole)
{
    if (!job_has(job, "removals"))
        return;
    const Table *const rows =
        rows_of_area(job_table(job, "removals/removals.csv"), is_whole ? AREA_ALL : stock->name);
    const double *const removals = by_year(job, stock, rows, "removals");
    YearList gaps = {job_arena(job)};
    for (size_t t = 0; t < stock->years; t++) {
        if (removals[t] >= 0)
            stock->catches[t] += removals[t];
        else
            year_list_add(&gaps, stock->first_year + (int)t);
    }
    if (statistics_count(removals, stock->years))
        job_note(job, NOTE_INFO, stock->name,
                 "The production model's catch is the landings plus the [removals].");
    if (gaps.run_count)
        job_note(job, NOTE_WARNING, stock->name,
                 "There are no [removals] for %s, so the production model has the landings "
                 "alone there. If fish were taken then too, it reads the gap as a change in the stock.",
                 year_list_words(&gaps));
}

static void add_index(Job *job, Stock *stock)
{
    const Table *const rows = table_where(job_table(job, "cpue/cpue.csv"), "area", stock->name);
    const char *const kind = job_setting(job, "cmsy", "index")->word;
    const double creep = text_equal(kind, "cpue") ? job_number(job, "cmsy", "creep") : 0;
    const double *const assumed = by_year(job, stock, rows, "assumed");
    stock->index = by_year(job, stock, rows, "cpue");
    const int open = screening_incomplete_year(job, WORDS("effort", "index", "trips"));
    if (open)
        job_note(job, NOTE_INFO, stock->name, "The index of %d is not complete, and is left out.", open);
    size_t first = stock->years;
    for (size_t t = 0; t < stock->years; t++) {
        const bool counts = stock->index[t] > 0 && !(assumed[t] > 0) && !text_equal(kind, "none") &&
                            (!open || stock->first_year + (int)t < open);
        first = counts && t < first ? t : first;
        stock->index[t] = counts ? stock->index[t] * pow(1 - creep / 100, (double)(t - first)) : NAN;
    }
    if (!stock_allows(stock, METHOD_BSM) && !text_equal(kind, "none"))
        job_note(job, NOTE_NOT_ASSESSED, stock->name,
                 "BSM needs an [index], or CPUE from counted [effort], in at least three "
                 "of the years of the landings.");
}

static bool check_middle(Job *job, const Stock *stock, bool is_whole)
{
    const Setting *const year = job_setting(job, "cmsy", "middle_year"), *const range = job_setting(
                                                                             job, "cmsy", "middle");
    const long last = stock->first_year + (long)stock->years - 1;
    if (range->given && !year->given)
        return FAIL_AT(job_error(job), range->origin, 0,
                       "[cmsy] middle needs its year. Add a line \"middle_year = ...\".");
    if (year->given && is_whole && (year->integers[0] < stock->first_year || year->integers[0] > last))
        return FAIL_AT(
            job_error(job), year->origin, 0,
            "[cmsy] middle_year is %s, but the landings run from %d to %ld. Name one of those years.",
            year->text, stock->first_year, last);
    return true;
}

static void note_closure(Job *job, const Stock *stock)
{
    if (stock->catches[stock->years - 1] == 0 && !job_setting(job, "cmsy", "end")->given)
        job_note(job, NOTE_WARNING, stock->name,
                 "Nothing was caught in %d, which CMSY++ takes for a collapse. If the fishery was closed or "
                 "given up instead, its biomass is too low: set [cmsy] end, or fit the earlier years alone "
                 "with [cmsy] years.",
                 stock->first_year + (int)stock->years - 1);
}

bool stock_load(Job *job, const char *name, Stock *stock)
{
    const Table *const landings = job_table(job, "landings/landings.csv"), *const rows = table_where(
                                                                               landings, "area", name);
    const bool is_whole = text_equal(name, AREA_ALL) || table_rows(rows) == table_rows(landings);
    *stock = (Stock){.name = name};
    find_span(job, rows, stock);
    stock->catches = by_year(job, stock, rows, "landings");
    stock->filled = NEW(job_arena(job), bool, stock->years);
    const size_t known = statistics_count(stock->catches, stock->years);
    const bool has_enough = known >= FEWEST_CATCH_YEARS && stock_allows(stock, METHOD_CMSY);
    if (!has_enough)
        job_note(job, NOTE_NOT_ASSESSED, name,
                 "The production model needs ten years of landings that are not all 0, and there %s %zu.",
                 known == 1 ? "is" : "are", known);
    if (!has_enough || !fill_gaps(job, stock)) {
        stock->years = 0;
        return true;
    }
    add_removals(job, stock, is_whole);
    add_index(job, stock);
    note_closure(job, stock);
    return check_middle(job, stock, is_whole);
}
