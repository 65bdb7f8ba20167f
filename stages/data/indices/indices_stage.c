/* The indices stage: every abundance series of the whole stock, with no data counted twice. */
#include "pipeline/input/keys/years.h"
#include "pipeline/numerics/statistics.h"
#include "stages/data/indices/comparison.h"
#include "stages/data/indices/view.h"

#include <math.h>

/* Two series whose ratio varies less than this are the same data, rounded or rescaled. */
#define SAME_DATA_SD 0.03

enum {
    TYING_YEARS = 3,
    FEWEST_TO_COMPARE = 5
};

static const Schema indices_schema = {
    "indices.csv",
    "Every abundance series of the whole stock that the models may use, each in its own unit.",
    (const Column[]){
        {"fleet", COLUMN_TEXT, "the survey or fleet"},
        {"year", COLUMN_INTEGER, "the year"},
        {"index", COLUMN_NUMBER, "its value"},
        {"cv", COLUMN_NUMBER, "the value's coefficient of variation, if that is known"},
        {"origin", COLUMN_TEXT, "cpue for landings over effort, standardise for the trips, or index"},
        {0},
    },
};

static bool has_year(const Table *rows, const char *year)
{
    return table_rows(table_where(rows, "year", year)) > 0;
}

static bool is_same_data(Arena *arena, const Table *a, const Table *b)
{
    const size_t count = table_rows(a);
    double *const ratios = arena_missing(arena, count), *const logs = arena_missing(arena, count);
    for (size_t row = 0; row < count; row++) {
        const Table *const other = table_where(b, "year", table_text(a, row, "year"));
        const double x = table_number(a, row, "index"), y = table_first_number(other, "index");
        if (x > 0 && y > 0) {
            ratios[row] = log(x / y);
            logs[row] = log(x);
        }
    }
    return statistics_count(ratios, count) >= FEWEST_TO_COMPARE &&
           statistics_sd(ratios, count) < fmin(SAME_DATA_SD, statistics_sd(logs, count) / 10);
}

/* The series that are written so far. */
typedef struct Taken {
    Names names;
    const Table **rows;
    double **values; /* by year from 0, with the years that are left out: those tie the series together for
                        the comparison */
} Taken;

/* Leaves out the years in which an earlier series has the same data. Of the years that `covered` has, which
 * may be NULL, the first few stay if the series began before them: they tie the two to one scale. */
static void add_series(Job *job, Taken *taken, const char *name, const Table *rows, const char *origin,
                       const Table *covered)
{
    Arena *const arena = job_arena(job);
    Writer *const writer = job_writer(job, &indices_schema);
    size_t count = taken->names.count, twin = 0;
    while (twin < count && !is_same_data(arena, rows, taken->rows[twin]))
        twin++;
    while (names_has(&taken->names, name))
        name =
            text_format(arena, "%s (%s)", name, text_equal(origin, "cpue") ? "landings over effort" : origin);
    YearList left = {arena};
    size_t shared =
        covered && table_extent(rows, "year").least < table_extent(covered, "year").least ? 0 : TYING_YEARS;
    double *const values = arena_missing(arena, LAST_YEAR + 1);
    size_t written = 0;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const char *const year = table_text(rows, row, "year");
        const double when = table_number(rows, row, "year");
        if (!(table_number(rows, row, "index") >= 0 && when >= 1 && when <= LAST_YEAR))
            continue;
        values[(size_t)when] = table_number(rows, row, "index");
        if ((twin < count && has_year(taken->rows[twin], year)) ||
            (covered && has_year(covered, year) && ++shared > TYING_YEARS)) {
            year_list_add(&left, (int)when);
            continue;
        }
        put_text(writer, name);
        put_number(writer, when);
        put_number(writer, table_number(rows, row, "index"));
        put_number(writer, table_number(rows, row, "cv"));
        put_text(writer, origin);
        put_end(writer);

        written++;
    }
    if (left.run_count > 0)
        job_note(job, NOTE_INFO, "", "The series \"%s\" is left out in %s, since %s.", name,
                 year_list_words(&left),
                 twin < count ? text_format(arena, "it only repeats \"%s\"", taken->names.items[twin])
                              : "the standardised index may rest on the same trips");
    if (written == 0 && (twin < count || left.run_count == 0))
        return;
    size_t same_count = count;
    *APPEND(arena, double *, taken->values, same_count) = values;
    names_add(&taken->names, name);
    *APPEND(arena, const Table *, taken->rows, count) = rows;
}

static bool run(Job *job)
{
    const Table *const all = job_table(job, "cpue/fleets.csv"), *const given =
                                                                    table_where(all, "origin", "index");
    const Names *const fleets = table_distinct(given, "fleet");
    Taken taken = {{.arena = job_arena(job)}};
    for (size_t f = 0; f < fleets->count; f++)
        add_series(job, &taken, fleets->items[f], table_where(given, "fleet", fleets->items[f]), "index",
                   NULL);
    const Table *const trips = job_table(job, "standardise/index.csv");
    add_series(job, &taken, "trips", trips, "standardise", NULL);
    add_series(job, &taken, "cpue", table_where(all, "origin", "cpue"), "cpue",
               table_extent(trips, "index").most > 0 ? trips : NULL);
    if (taken.names.count > 1)
        comparison_write(job, &taken.names, (const double *const *)taken.values);
    return true;
}

const Stage indices_stage = {
    .name = "indices",
    .summary = "Gathers every abundance series of the whole stock, and sees whether they agree.",
    .needs = WORDS("cpue"),
    .reads = WORDS("cpue/fleets.csv", "standardise/index.csv"),
    .writes = SCHEMAS(&indices_schema, &scaled_indices_schema, &joint_index_schema, &agreement_schema),
    .run = run,
    .view = &indices_view,
};
