/* The example from nothing, with nothing to do, and at ten times its size. Times are the best of two runs on
 * the clock. */
#include "pipeline/table/writer.h"
#include "tests/support/bench.h"
#include "tests/support/sandbox.h"

#include <math.h>
#include <string.h>

enum {
    RUNS = 2,
    COPIES = 10
};

static const char series_study[] =
    "[landings]\nfile = data/landings.csv\n[effort]\nfile = data/boats.csv\nbefore = constant\n"
    "[areas]\nfile = data/areas.csv\n[stations]\nfile = data/stations.csv\n"
    "[environment]\nfile = data/samples.csv\n[cmsy]\nareas = none\n";

typedef struct Cost {
    double seconds, megabytes, idle_seconds;
} Cost;

static Cost cost_of(Sandbox *box, const char *study)
{
    Cost best = {INFINITY, INFINITY, INFINITY};
    for (size_t run = 0; run < RUNS; run++) {
        sandbox_expect_success(RUN(box, "rm", "-rf", "results"));
        const Outcome first = ESOX(box, "run", study, "-o", "results"),
                      second = ESOX(box, "run", study, "-o", "results");
        sandbox_expect_success(first);
        sandbox_expect_success(second);
        best = (Cost){fmin(best.seconds, first.seconds), fmin(best.megabytes, first.megabytes),
                      fmin(best.idle_seconds, second.seconds)};
    }
    return best;
}

/* Each copy of a row is another area, station or fish. Totals and counts add up. */
static void multiply(Sandbox *box, const char *name)
{
    const Table *const table = sandbox_table(box, name);
    const Names *const columns = table_columns(table);
    Writer out = writer_begin(&box->arena, NULL, columns->items, columns->count);
    for (size_t copy = 0; copy < COPIES; copy++)
        for (size_t row = 0; row < table_rows(table); row++) {
            for (const char *const *column = columns->items; column < columns->items + columns->count;
                 column++) {
                const char *const cell = table_text(table, row, *column);
                const bool is_name = text_equal(*column, "area") || text_equal(*column, "station") ||
                                     text_equal(*column, "id") || text_equal(*column, "tag");
                put_text(&out, is_name && !text_equal(cell, "Total")
                                   ? text_format(&box->arena, "%s %c", cell, (char)('a' + copy))
                                   : cell);
            }
            put_end(&out);
        }
    sandbox_write_text(box, name, &out.content);
}

int main(void)
{
    Sandbox *const box = sandbox_open();
    ESOX_OK(box, "init", "--example", "one");
    ESOX_OK(box, "init", "--example", "ten");
    sandbox_write(box, "one/series.ini", series_study);
    char *files = text_copy(
        &box->arena,
        RUN(box, "find", "ten/data", "-maxdepth", "1", "-name", "*.csv", "!", "-name", "*truth*").out);
    for (const char *name; (name = strsep(&files, "\n")) && *name;)
        multiply(box, name);
    const Cost series = cost_of(box, "one/series.ini"), one = cost_of(box, "one/study.ini"),
               ten = cost_of(box, "ten/study.ini");
    sandbox_close(box);

    bool held = bench_at_most("the example's series and drivers, with figures", series.seconds, 5, "s");
    held &= bench_at_most("the whole example, with figures", one.seconds, 20, "s");
    held &= bench_at_most("the whole example, nothing to do", one.idle_seconds, 0.1, "s");
    held &= bench_at_most("ten times the example: time", ten.seconds / one.seconds, 11, "x");
    held &= bench_at_most("ten times the example: the largest process's memory",
                          ten.megabytes / one.megabytes, 11, "x");
    return !held;
}
