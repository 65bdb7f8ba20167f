#include "stages/report/region/region.h"

#include "pipeline/plan/stocks.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/series_set.h"
#include "stages/common/verdicts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const state_names[] = {"depleted", "overfished",     "overfishing",
                                   "unclear",  "not_overfished", "not_assessed"};
const char *const state_titles[] = {"Depleted",    "Overfished",     "Fished too hard",
                                    "Cannot tell", "Not overfished", "Not assessed"};

/* One stock's tables, which are dropped before the next is read. */
typedef struct Visit {
    Region *region;
    StockRow *row;
    Arena scratch;
} Visit;

static const char *kept(const Visit *visit, const char *text)
{
    return text_copy(visit->region->arena, text);
}

static const Table *load(Visit *visit, const char *path)
{
    const Table *table = NULL;
    Error error;
    if (!stocks_table(&visit->scratch, visit->region->project, visit->row->member, path, &table, &error))
        job_note(visit->region->job, NOTE_WARNING, visit->row->member->scope.name,
                 "Its %s cannot be read. Delete it, and run again.", path);
    return table;
}

/* The last TREND_YEARS over those before, if each has most of its years. */
static double trend_of(const Table *rows, const char *column, double last)
{
    double sums[2] = {0}, counts[2] = {0};
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double age = last - table_number(rows, row, "year"), value = table_number(rows, row, column);
        if (age >= 0 && age < 2 * TREND_YEARS && value >= 0) {
            sums[age >= TREND_YEARS] += value;
            counts[age >= TREND_YEARS]++;
        }
    }
    return 2 * fmin(counts[0], counts[1]) > TREND_YEARS && sums[1] > 0
               ? sums[0] / counts[0] / (sums[1] / counts[1]) - 1
               : NAN;
}

static void take_landings(Visit *visit, const Table *rows)
{
    StockRow *const stock = visit->row;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double year = table_number(rows, row, "year"), tonnes = table_number(rows, row, "landings");
        const double age = visit->region->last_year - year;
        if (isnan(tonnes) && (stock->failed || !table_flag(rows, row, "incomplete")))
            continue;
        stock->first_year = fmin(stock->first_year, year);
        stock->last_year = fmax(stock->last_year, year);
        if (year == stock->last_year) {
            stock->landings = tonnes;
            stock->partly_withheld = !stock->failed && table_flag(rows, row, "incomplete");
        }
        if (age >= 0 && age < SPARK_YEARS)
            stock->spark[SPARK_YEARS - 1 - (size_t)age] = tonnes;
        stock->recent_landings += age < SHARE_YEARS && tonnes > 0 ? tonnes : 0;
    }
    stock->trend = trend_of(rows, "landings", visit->region->last_year);
}

static void take_index(Visit *visit)
{
    const Table *const rows =
        table_where(rows_of_area(load(visit, "cpue/cpue.csv"), AREA_ALL), "assumed", "0");
    const double last =
        isnan(visit->row->last_year) ? table_extent(rows, "year").most : visit->region->last_year;
    const double trend = trend_of(rows, "cpue", last);
    visit->row->trend_is_index = !isnan(trend);
    visit->row->trend = isnan(trend) ? visit->row->trend : trend;
}

static void take_status(Visit *visit)
{
    StockRow *const stock = visit->row;
    const Table *const verdicts = load(visit, "status/verdicts.csv"), *const estimates =
                                                                          load(visit, "status/estimates.csv");
    if (!table_rows(verdicts)) {
        stock->reason = "A status needs landings, an index, lengths or aged fish.";
        return;
    }
    const Table *const overfished = table_where(verdicts, "question", "overfished");
    stock->verdict = kept(visit, table_first_text(overfished, "verdict"));
    stock->confidence = kept(visit, table_first_text(overfished, "confidence"));
    stock->reason = kept(visit, table_first_text(overfished, "reason"));
    stock->overfished = verdict_chance(verdicts, "overfished");
    stock->fished_too_hard = verdict_is_likely(verdicts, "overfishing");
    stock->biomass = estimate_find(estimates, (FitName){"all", "status"}, "b_over_bmsy").value;
    stock->fishing = estimate_find(estimates, (FitName){"all", "status"}, "f_over_fmsy").value;
    const Table *const evidence = load(visit, "status/evidence.csv");
    stock->has_only_catches =
        table_first_number(table_where(evidence, "method", "usual"), "weight") > 1 - 1e-9;
    State state = STATE_DEPLETED;
    while (state < STATE_UNCLEAR && !verdict_is_likely(verdicts, state_names[state]))
        state++;
    stock->state = state < STATE_UNCLEAR                        ? state
                   : text_ends_with(stock->verdict, "unlikely") ? STATE_NOT_OVERFISHED
                   : text_equal(stock->verdict, "unclear")      ? STATE_UNCLEAR
                                                                : STATE_NOT_ASSESSED;
    stock->chance =
        stock->state == STATE_NOT_OVERFISHED
            ? 1 - stock->overfished
            : table_first_number(table_where(verdicts, "question", state_names[stock->state]), "probability");
}

static void take_advice(Visit *visit)
{
    StockRow *const stock = visit->row;
    const Table *const advice = load(visit, "advice/advice.csv");
    stock->advice_year = table_first_number(table_where(advice, "chosen", "1"), "year");
    stock->advice = table_first_number(table_where(advice, "chosen", "1"), "catch");
    stock->recent_catch =
        table_first_number(table_where(load(visit, "advice/basis.csv"), "name", "recent_catch"), "value");
    stock->change = isnan(stock->advice) ? table_first_number(table_where(advice, "chosen", "1"), "change")
                    : stock->recent_catch > 0 ? stock->advice / stock->recent_catch - 1
                                              : NAN;
}

static void take_doubts(Visit *visit)
{
    StockRow *const stock = visit->row;
    const Table *const open = table_where(load(visit, "screen/findings.csv"), "accepted", "0"),
                       *const grave = table_where(open, "severity", "grave");
    stock->doubts = table_rows(open);
    stock->grave = table_rows(grave);
    if (!stock->grave)
        return;
    /* The models leave an incomplete last year out, so any other finding is the one that holds them back. */
    size_t row = 0;
    while (row + 1 < stock->grave && text_equal(table_text(grave, row, "kind"), "incomplete_year"))
        row++;
    stock->first_doubt = kept(visit, table_text(grave, row, "summary"));
    stock->trend = NAN;
}

static void take_warnings(Visit *visit)
{
    for (const Stage *const *stage = visit->region->project->stages; *stage; stage++) {
        bool reads_files = false;
        for (const Section *const *section = (*stage)->sections; section && *section; section++)
            reads_files |= key_find((*section)->common, "file") != NULL;
        if (reads_files)
            visit->row->warnings += table_rows(
                table_where(load(visit, path_join(&visit->scratch, (*stage)->name, notes_schema.file)),
                            "level", note_levels[NOTE_WARNING]));
    }
}

static void take_tests(Visit *visit)
{
    Region *const region = visit->region;
    const Table *const rows = load(visit, "drivers/verdicts.csv");
    const bool is_joined = table_rows(table_where(rows, "area", "regional")) > 0;
    const bool is_alone = table_distinct(rows, "area")->count == 1;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const char *const area = table_text(rows, row, "area"), *const verdict =
                                                                    table_text(rows, row, "verdict");
        if (!isnan(table_number(rows, row, "p")))
            *APPEND(region->arena, DriverTest, region->tests, region->test_count) =
                (DriverTest){visit->row->member,
                             kept(visit, area),
                             kept(visit, table_text(rows, row, "response")),
                             kept(visit, table_text(rows, row, "driver")),
                             kept(visit, table_text(rows, row, "shape")),
                             table_number(rows, row, "lag"),
                             table_number(rows, row, "p"),
                             NAN,
                             is_alone || text_equal(area, is_joined ? "regional" : AREA_ALL),
                             text_equal(verdict, "supported"),
                             text_equal(verdict, "cannot_tell")};
    }
}

/* What a stock that failed has on the disk may be left from an earlier run, so none of it is used. */
static void visit_stock(Region *region, const Member *member, StockRow *stock)
{
    Visit visit = {region, stock};
    const StockOutcome outcome = stocks_outcome(&visit.scratch, region->project, member);
    const bool failed = outcome.failure || !outcome.results;
    *stock = (StockRow){member,
                        failed,
                        NAN,
                        NAN,
                        NAN,
                        .state = STATE_NOT_ASSESSED,
                        .biomass = NAN,
                        .fishing = NAN,
                        .overfished = NAN,
                        .chance = NAN,
                        .verdict = "not_assessed",
                        .confidence = "",
                        .advice_year = NAN,
                        .advice = NAN,
                        .recent_catch = NAN,
                        .change = NAN,
                        .first_doubt = ""};
    for (size_t i = 0; i < SPARK_YEARS; i++)
        stock->spark[i] = NAN;
    if (failed) {
        stock->reason = outcome.failure ? kept(&visit, outcome.failure) : "It has not been run yet.";
        job_note(region->job, NOTE_WARNING, member->scope.name, "%s", stock->reason);
        take_landings(&visit, table_where(job_table(region->job, "species/landings.csv"), "species",
                                          member->scope.name));
    } else {
        take_landings(&visit, rows_of_area(load(&visit, "landings/landings.csv"), AREA_ALL));
        take_index(&visit);
        take_status(&visit);
        take_advice(&visit);
        take_doubts(&visit);
        take_warnings(&visit);
        take_tests(&visit);
    }
    arena_free(&visit.scratch);
}

/* Among stocks in trouble the smallest for their best size come first. Among the others, those of which most
 * is to be given up. */
static double urgency(const StockRow *stock)
{
    const double cut = stock->recent_catch - stock->advice;
    return stock->state < STATE_UNCLEAR ? -fmax(stock->biomass, 0) : cut > 0 ? cut : 0;
}

static int compare_stocks(const void *a, const void *b)
{
    const StockRow *const first = a, *const second = b;
    const double keys[] = {(double)first->state - (double)second->state, urgency(second) - urgency(first),
                           second->recent_landings - first->recent_landings};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i] != 0)
            return keys[i] < 0 ? -1 : 1;
    return strcmp(first->member->scope.name, second->member->scope.name);
}

static double last_year_of(const Region *region)
{
    double last = table_extent(job_table(region->job, "species/landings.csv"), "year").most;
    for (size_t i = 0; i < region->count; i++) {
        Arena scratch = {0};
        const Table *landings;
        Error ignored;
        if (stocks_table(&scratch, region->project, &region->project->roster.members[i],
                         "landings/landings.csv", &landings, &ignored))
            last = fmax(last, table_extent(landings, "year").most);
        arena_free(&scratch);
    }
    return last;
}

Region region_gather(Job *job)
{
    const Roster *const roster = &job_project(job)->roster;
    Region region = {
        job,          job_arena(job), job_project(job), NAN, NEW(job_arena(job), StockRow, roster->count + 1),
        roster->count};
    region.last_year = last_year_of(&region);
    for (size_t i = 0; i < roster->count; i++)
        visit_stock(&region, &roster->members[i], &region.stocks[i]);
    qsort(region.stocks, region.count, sizeof *region.stocks, compare_stocks);
    return region;
}
